% What the queries of builtins.txt call.
:- use_module(library(lists)).
:- dynamic fact/1, counter/1.
:- dynamic([empty/0]).
:- discontiguous n/1.
:- op(700, xfx, likes).
?- op(200, xfy, [and, or]).
:- op(300, fy, ~).
:- op(100, yf, squared).

n(1).
age(ann, 7). age(bob, 9). age(cy, 7).
n(2). n(3).
double(X, Y) :- Y is 2 * X.
add(X, Y, Z) :- Z is X + Y.
small(X) :- X < 3.
by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).
first(X) :- n(X), !.
run(G) :- G.
each_then(G, X) :- n(X), ( true -> G ; fail ).
either_or(A, B) :- ( A ; B ).
ab --> [].
ab --> [a], ab, [b].
peek(X), [X] --> [X].
word --> "hi", !, \+ [_].
either --> ( [a] | [b] -> [c] ; {true} ), call(ab).
shape(1, f(_, b)). shape(2, f(_, a)). shape(3, f(X, X)). shape(4, f(_, _)). shape(5, _). shape(6, f(_, a)).
