% List exercises and sorting. The file defines its own member/2, append/3 and select/3.
member(X, [X|_]).
append([], L, L).
member(X, [_|T]) :- member(X, T).
append([H|T], L, [H|R]) :- append(T, L, R).
select(X, L, R) :- append(A, [X|B], L), append(A, B, R).

palindrome(L) :- reverse(L, L).
compress([], []).
compress([X], [X]).
compress([X, X|T], R) :- compress([X|T], R).
compress([X, Y|T], [X|R]) :- X \= Y, compress([Y|T], R).
pack([], []).
pack([X|Xs], [[X|Same]|Ps]) :- take_same(X, Xs, Same, Rest), pack(Rest, Ps).
take_same(X, [X|Xs], [X|Same], Rest) :- !, take_same(X, Xs, Same, Rest).
take_same(_, Rest, [], Rest).
encode(L, E) :- pack(L, P), findall([N, X], (member([X|T], P), length([X|T], N)), E).
decode(E, L) :- maplist([[N, X], Run]>>(length(Run, N), maplist(=(X), Run)), E, Runs), flatten(Runs, L).
rotate(L, N, R) :- length(L, Len), K is N mod Len, length(A, K), append(A, B, L), append(B, A, R).
combination(0, _, []).
combination(K, [X|T], [X|C]) :- K > 0, J is K - 1, combination(J, T, C).
combination(K, [_|T], C) :- K > 0, combination(K, T, C).
by_length(Ls, Sorted) :- map_list_to_pairs(length, Ls, Ps), keysort(Ps, S), pairs_values(S, Sorted).
difference_append(A-B, B-C, A-C).

quick([], []).
quick([P|T], S) :- partition(>(P), T, Low, High), quick(Low, L), quick(High, H), append(L, [P|H], S).
merge_sort(L, S) :-
    (   L = [_, _|_]
    ->  halve(L, A, B), merge_sort(A, SA), merge_sort(B, SB), merge(SA, SB, S)
    ;   S = L
    ).
halve([], [], []).
halve([X|T], [X|A], B) :- halve(T, B, A).
merge([], L, L) :- !.
merge(L, [], L) :- !.
merge([X|A], [Y|B], [X|M]) :- X @=< Y, !, merge(A, [Y|B], M).
merge(A, [Y|B], [Y|M]) :- merge(A, B, M).
bubble(L, S) :- append(A, [X, Y|B], L), X > Y, !, append(A, [Y, X|B], M), bubble(M, S).
bubble(L, L).
slow_sort(L, S) :- permutation(L, S), \+ (nextto(A, B, S), A > B).

insert(X, nil, t(nil, X, nil)).
insert(X, t(L, Y, R), T) :- compare(O, X, Y), insert(O, X, t(L, Y, R), T).
insert(=, _, T, T).
insert(<, X, t(L, Y, R), t(M, Y, R)) :- insert(X, L, M).
insert(>, X, t(L, Y, R), t(L, Y, M)) :- insert(X, R, M).

%? append(X, Y, [1, 2, 3])
%? member(a, L)
%? select(X, [a, b, c], R)
%? length(L, 3), palindrome(L)
%? palindrome(L)
%? compress([a, a, b, c, c, a], L)
%? encode([a, a, b, c, c, c], E), decode(E, L)
%? rotate([a, b, c, d], -1, L)
%? rotate([], 1, L)
%? combination(2, [a, b, c, d], C)
%? by_length([[a, b], [c], [d, e], []], L)
%? difference_append([a|X]-X, [b|Y]-Y, L-[])
%? quick([3, 1, 4, 1, 5, 9, 2, 6], S)
%? quick([3, a], S)
%? merge_sort([b, 2, f(x), "s", 1.0, a], S)
%? bubble([4, 2, 3, 1], S)
%? slow_sort([2, 1, 3, 1], S)
%? foldl(insert, [2, 3, 1, 2], nil, T)
%? last(L, a)
%? nth1(I, L, a)
%? permutation([a|T], P)
%? subtract([A, b], [a], L)
%? union([a, a, B], [c], L)
%? sum_list([1, a], S)
%? exclude([X]>>(0 =:= X mod 2), [1, 2, 3], L)
%? include(==(a), [a, X], [Y|T])
%? reverse(L, R)
%? delete([A, b], a, L)
%? max_member(M, [])
%? list_to_set(a, S)
