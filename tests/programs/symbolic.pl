% Differentiation, logic with its own operators, and meta-interpreters.
:- op(500, fy, ~), op(600, yfx, &), op(650, yfx, v).
:- op(700, xfy, ==>).
:- op(800, fx, if), op(750, xfx, then).
:- dynamic holds/1, nat/1, path/2, edge/2.

d(X, X, 1) :- !.
d(C, _, 0) :- atomic(C).
d(-U, X, -A) :- d(U, X, A).
d(U + V, X, A + B) :- d(U, X, A), d(V, X, B).
d(U - V, X, A - B) :- d(U, X, A), d(V, X, B).
d(U * V, X, A * V + U * B) :- d(U, X, A), d(V, X, B).
d(U / V, X, (A * V - U * B) / V ^ 2) :- d(U, X, A), d(V, X, B).
d(U ^ N, X, N * U ^ M * A) :- integer(N), M is N - 1, d(U, X, A).
d(sin(U), X, cos(U) * A) :- d(U, X, A).
d(cos(U), X, -sin(U) * A) :- d(U, X, A).
simplify(E, S) :- E =.. [F|As], maplist(simplify, As, Bs), T =.. [F|Bs], ( rule(T, R, _) -> S = R ; S = T ).
rule(0 + X, X, zero). rule(X + 0, X, zero). rule(0 * _, 0, zero). rule(_ * 0, 0, zero).
rule(1 * X, X, one). rule(X * 1, X, one). rule(X ^ 1, X, one).

true_in(M, P) :- atom(P), memberchk(P, M).
true_in(M, ~ A) :- \+ true_in(M, A).
true_in(M, A & B) :- true_in(M, A), true_in(M, B).
true_in(M, A v B) :- true_in(M, A) ; true_in(M, B).
true_in(M, A ==> B) :- true_in(M, ~ A v B).
nnf(~ ~ A, N) :- !, nnf(A, N).
nnf(~ (A & B), N) :- !, nnf(~ A v ~ B, N).
nnf(~ (A v B), N) :- !, nnf(~ A & ~ B, N).
nnf(F, N) :- F =.. [Op, A, B], !, nnf(A, C), nnf(B, D), N =.. [Op, C, D].
nnf(F, F).

if rain then wet.
if wet & cold then ice.
holds(rain). holds(cold).
forward :- if C then F, \+ holds(F), findall(H, holds(H), M), true_in(M, C), !, assertz(holds(F)), print(F), nl, forward.
forward.

nat(0).
nat(s(N)) :- nat(N).
edge(a, b). edge(b, c).
path(X, X).
path(X, Z) :- edge(X, Y), X \== Y, path(Y, Z).
solve(true) :- !.
solve((A, B)) :- !, solve(A), solve(B).
solve(G) :- predicate_property(G, built_in), !, G.
solve(G) :- clause(G, B), solve(B).
prove(true, true, _) :- !.
prove((A, B), (P, Q), D) :- !, prove(A, P, D), prove(B, Q, D).
prove(G, (G :- P), D) :- D > 0, E is D - 1, clause(G, B), prove(B, P, E).
show(T) :- \+ \+ (numbervars(T, 0, _), print(T), nl).

%? d(x ^ 3 + 2 * x, x, D), simplify(D, S)
%? d(sin(x) / cos(-x), x, D), write(D)
%? d(x ^ -1 - (x - 1), x, D), simplify(D, S)
%? d(- (- x), x, D)
%? d(log(x), x, D)
%? true_in([p], p & ~ q ==> p v q)
%? nnf(~ (p & ~ (q v ~ r)), N), write(N)
%? if C then F
%? X = (if a then b), write_canonical(X), Y = ~ (~ a & b), Z = ~ 1, W = ~ (-1), V = ~ [a], U = ~ {a}, T = ~ (- a)
%? X = a v (b v c), Y = (a & b) v [c], Z = 'A' v 1, W = f(x) v -1, V = (if [a]), U = (if (a, b)), T = (if -1), S = v(v, v)
%? forward, holds(X)
%? solve(path(a, X))
%? solve(nat(X))
%? prove(nat(X), P, 3)
%? clause(path(A, B), Body), show((path(A, B) :- Body))
