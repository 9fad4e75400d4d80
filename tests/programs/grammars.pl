% Grammar rules over words and over character codes.
:- set_prolog_flag(double_quotes, codes).

sentence(s(NP, VP)) --> noun_phrase(N, NP), verb_phrase(N, VP).
noun_phrase(N, np(D, W)) --> [D], { article(D, N) }, noun(N, W).
verb_phrase(N, vp(V)) --> verb(N, V).
verb_phrase(N, vp(V, O)) --> verb(N, V), noun_phrase(_, O).
article(the, _). article(a, one).
noun(one, owl) --> [owl].
noun(many, mice) --> [mice].
verb(one, see) --> [sees].
verb(many, see) --> [see].

sum(V) --> product(A), more(A, V).
more(A, V) --> "+", !, product(B), { C is A + B }, more(C, V).
more(A, V) --> "-", !, product(B), { C is A - B }, more(C, V).
more(V, V) --> [].
product(V) --> factor(A), ( "*" -> product(B), { V is A * B } ; { V = A } ).
factor(V) --> blanks, ( "(", sum(V), ")" | digits([D|Ds]), { number_codes(V, [D|Ds]) } ), blanks.
digits([D|Ds]) --> [D], { code_type(D, digit) }, !, digits(Ds).
digits([]) --> "".
blanks --> [C], { C =< 0'\s }, !, blanks.
blanks --> [].

times(0, _) --> [].
times(s(N), G) --> G, times(N, G).
abc(N) --> times(N, [a]), times(N, [b]), times(N, [c]).
leaves(leaf(X)) --> [X].
leaves(L + R) --> leaves(L), leaves(R).
count, [M] --> [N], { M is N + 1 }.
each(_, []) --> [].
each(G, [X|Xs]) --> call(G, X), each(G, Xs).
caesar(K, In, Out) :- atom_codes(In, Cs), maplist(shift(K), Cs, Ds), atom_codes(Out, Ds).
shift(K, C, D) :- ( between(0'a, 0'z, C) -> D is (C - 0'a + K) mod 26 + 0'a ; D = C ).

%? phrase(sentence(T), [the, mice, see, a, owl])
%? sentence(_, S, [])
%? phrase(sentence(T), [a, mice, see])
%? phrase(sum(V), "2 * (3 + 4) - 10")
%? phrase(sum(V), "1 + 2 x", Rest)
%? between(0, 6, K), length(L, K), phrase(abc(N), L)
%? phrase(leaves(leaf(1) + (leaf(2) + leaf(3))), L)
%? phrase((count, count), [0], S)
%? phrase(each(noun(_), Ws), [owl, owl])
%? phrase(([a], !, [b] ; [a, c]), L)
%? phrase(\+ [a], [b], R)
%? caesar(3, 'hello, world', X)
%? X = "ab", format("~s and ~w~n", [X, X])
