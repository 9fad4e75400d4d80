% Numbers, search and puzzles.
:- use_module(library(lists), [select/3, numlist/3]).
:- dynamic known/2.

factorial(0, 1) :- !.
factorial(N, F) :- M is N - 1, factorial(M, G), F is N * G.
fib(N, N) :- N < 2, !.
fib(N, F) :- known(N, F), !.
fib(N, F) :- succ(A, N), succ(B, A), fib(A, X), fib(B, Y), plus(X, Y, F), asserta(known(N, F)).
prime(N) :- N > 1, Top is floor(sqrt(N)), \+ (between(2, Top, D), N mod D =:= 0).
goldbach(N, A + B) :- between(2, N, A), B is N - A, A =< B, prime(A), prime(B).
gray(0, ['']) :- !.
gray(N, C) :- M is N - 1, gray(M, G), reverse(G, R),
    maplist(atom_concat('0'), G, A), maplist(atom_concat('1'), R, B), append(A, B, C).

queens(N, Qs) :- numlist(1, N, Ns), place(Ns, [], Qs).
place([], Qs, Qs).
place(Ns, Placed, Qs) :- select(Q, Ns, Rest), safe(Q, 1, Placed), place(Rest, [Q|Placed], Qs).
safe(_, _, []).
safe(Q, D, [P|Ps]) :- abs(Q - P) =\= D, E is D + 1, safe(Q, E, Ps).

beside(A, B, L) :- nextto(A, B, L) ; nextto(B, A, L).
zebra(Owner, Hs) :-
    Hs = [h(_, norwegian, _, _, _), _, h(_, _, _, milk, _), _, _],
    beside(h(_, norwegian, _, _, _), h(blue, _, _, _, _), Hs),
    nextto(h(ivory, _, _, _, _), h(green, _, _, coffee, _), Hs),
    member(h(red, english, _, _, _), Hs),
    member(h(yellow, _, _, _, chess), Hs),
    beside(h(_, _, _, _, chess), h(_, _, horse, _, _), Hs),
    member(h(_, spanish, dog, _, _), Hs),
    member(h(_, ukrainian, _, tea, _), Hs),
    member(h(_, _, snails, _, golf), Hs),
    member(h(_, _, _, juice, judo), Hs),
    member(h(_, japanese, _, _, polo), Hs),
    beside(h(_, _, _, _, darts), h(_, _, fox, _, _), Hs),
    member(h(_, Owner, zebra, _, _), Hs).

hanoi(0, _, _, _) :- !.
hanoi(N, A, B, C) :- M is N - 1, hanoi(M, A, C, B), write(A -> B), nl, hanoi(M, C, B, A).

pour(_-B, 4-B).  pour(A-_, A-3).  pour(_-B, 0-B).  pour(A-_, A-0).
pour(A-B, C-D) :- ( M is min(A, 3 - B) ; M is -min(B, 4 - A) ), C is A - M, D is B + M.
breadth([[2-B|P]|_], Path) :- !, reverse([2-B|P], Path).
breadth([[S|P]|Queue], Path) :-
    findall([T, S|P], (pour(S, T), \+ memberchk(T, [S|P])), New), append(Queue, New, Next), breadth(Next, Path).

expression([N], N).
expression(Ns, E) :- append([A|As], [B|Bs], Ns), expression([A|As], L), expression([B|Bs], R),
    member(E, [L + R, L - R, L * R, L / R]).

%? factorial(30, F)
%? factorial(N, 6)
%? fib(90, F)
%? known(N, 55)
%? findall(P, (between(1, 60, P), prime(P)), Ps)
%? goldbach(48, S)
%? gray(3, C)
%? queens(6, Qs)
%? once(queens(8, Qs))
%? zebra(Owner, Hs)
%? hanoi(3, left, right, middle)
%? breadth([[0-0]], Path)
%? expression([2, 3, 5], E), V is E
%? expression([1, 2, 2], E), E =:= 0
