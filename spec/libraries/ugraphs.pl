% Directed graphs.
%portable
:- include('show.inc').
graph([a-[b, c], b-[d], c-[d], d-[], e-[]]).

%? only(G, vertices_edges_to_ugraph([z], [a-c, a-b], G)), graph(G), only(E, edges(G, E)), only(N, neighbours(a, G, N))
%= [a-[b,c],b-[],c-[],z-[]]
%= [a-b,a-c,b-d,c-d]
%= [b,c]
%? graph(G), only(H, add_edges(G, [d-f], H)), only(H, del_edges(G, [a-b, x-y], H)), only(H, del_vertices(G, [d, a], H))
%= [a-[b,c],b-[d],c-[d],d-[f],e-[],f-[]]
%= [a-[c],b-[d],c-[d],d-[],e-[]]
%= [b-[],c-[],e-[]]
%? graph(G), only(H, transpose_ugraph(G, H)), only(H, transitive_closure(G, H)), only(H, compose(G, G, H))
%= [a-[],b-[a],c-[a],d-[b,c],e-[]]
%= [a-[b,c,d],b-[d],c-[d],d-[],e-[]]
%= [a-[d],b-[],c-[],d-[],e-[]]
%? graph(G), only(L, top_sort(G, L)), only(L, reachable(b, G, L)), \+ top_sort([a-[b], b-[a]], _), \+ reachable(x, G, _)
%= [a,c,b,d,e]
%= [b,d]
%? only(H, complement([a-[b], b-[]], H)), only(S-H, connect_ugraph([a-[]], S, H)), only(H, add_vertices([b-[]], [a], H))
%= [a-[],b-[a]]
%= 0-[0-[a],a-[]]
%= [a-[],b-[]]
