/* A family tree, as a first exercise sheet has it. */
parent(ada, ben).  parent(ada, cleo).  parent(dov, ben).  parent(dov, cleo).
parent(ben, eve).  parent(ben, 'Finn O''Hara').  parent(cleo, gus).  parent(gus, hal).
female(ada). female(cleo). female(eve).
male(X) :- person(X), \+ female(X).
person(X) :- setof(P, Q^(parent(P, Q) ; parent(Q, P)), People), member(X, People).
born(ada, date(1931, 4, 2)). born(ben, date(1955, 1, 30)). born(cleo, date(1955, 1, 9)).

mother(M, C) :- parent(M, C), female(M).
sibling(A, B) :- parent(P, A), parent(P, B), A \== B.
cousin(A, B) :- parent(P, A), parent(Q, B), once(sibling(P, Q)).
ancestor(A, D) :- parent(A, D).
ancestor(A, D) :- parent(A, C), ancestor(C, D).
childless(X) :- person(X), not(parent(X, _)).
tree(P, Indent) :- tab(Indent), write(P), nl, Deeper is Indent + 2, forall(parent(P, C), tree(C, Deeper)).
report :- born(P, date(Y, _, _)), format("~w~t~8|~d~n", [P, Y]), fail.
report.

%? mother(M, C)
%? male(X)
%? sibling(A, B)
%? cousin(A, B)
%? ancestor(ada, D)
%? ancestor(A, hal)
%? childless(X)
%? bagof(C, parent(P, C), Cs)
%? setof(D-P, born(P, D), [_-Eldest|_])
%? setof(P-Cs, setof(C, parent(P, C), Cs), L)
%? aggregate_all(count, ancestor(_, _), N)
%? tree(ada, 0)
%? report
%? grandparent(X, Y)
