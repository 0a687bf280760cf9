"""Algorithms that are in none of the four papers, written from their published formulas."""

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import lagraph_py as lg

# Kepner et al., "Sparse Deep Neural Network Graph Challenge", 2019: Y ← h(Y W + b), where the
# bias meets only the stored entries and h clips to [0, 32].
NEURAL_NETWORK = """
function Infer(Y, W, b)
    for l = 0 to size(W) - 1 do
        Y = Y ⊕.⊗ W[l]
        Y = Y plus.plus diag(b[l])
        Y = Y⟨Y > 0⟩ min 32
    return Y, [⊕ⱼ Y(:, j)] > 0
"""

# Katz, "A new status index derived from sociometric analysis", 1953: x = α Aᵀ x + β.
KATZ = """
function Katz(A, α, β = 1, ε = 1e-12)
    n = nrows(A)
    let x ∈ ℝⁿ
    x(:) = 0
    repeat
        previous = x
        x(:) = β
        x ⊕= α ⊗ Aᵀ ⊕.⊗ previous
    until [⊕ᵢ abs(x(i) - previous(i))] < ε
    return x ⊘ sqrt(xᵀ ⊕.⊗ x)
"""

# Kleinberg, "Authoritative sources in a hyperlinked environment", 1999: a = Aᵀ h, h = A a.
HITS = """
function Normalised(x)
    return x / [+_i x(i)]

function HITS(A, rounds)
    let h in float^nrows(A)
    h(:) = 1
    for k = 1 to rounds
        a = Normalised(A^T +.* h)
        h = Normalised(A +.* a)
    return h, a
"""

# Luby, "A simple parallel algorithm for the maximal independent set problem", 1986: a candidate
# joins if its random number beats those of its neighbours.
LUBY = """
function Luby(A)
    n = nrows(A)
    let chosen, candidates ∈ 𝔹ⁿ
    candidates(:) = true
    while candidates ≠ ∅ do
        p⟨s(candidates), r⟩ = random(n)
        rival⟨s(candidates), r⟩ = A max.second p
        winners = ⟨p ⊖ rival > 0⟩
        chosen⟨s(winners)⟩ = true
        gone = winners ⊕ (A any.pair winners)
        candidates⟨¬s(gone), r⟩ = candidates
    return chosen
"""

# Seidman, "Network structure and minimum degree", 1983: the k-core is what remains when vertices
# with fewer than k neighbours are removed for as long as there are any.
CORES = """
function Cores(A)
    let core, alive ∈ ℤ^nrows(A)
    core(:) = 0
    alive(:) = 1
    k = 1
    while nvals(alive) > 0
        degree⟨s(alive), r⟩ = A plus.pair alive
        kept = degree⟨degree ≥ k⟩
        if nvals(kept) == nvals(alive) then
            core⟨s(alive)⟩ = k
            k += 1
        alive = kept
    return core
"""

# Jaccard, 1901: |N(u) ∩ N(v)| / (|N(u)| + |N(v)| - |N(u) ∩ N(v)|).
JACCARD = """
function Jaccard(A)
    D = diag([⊕ⱼ one(A(:, j))])
    Common = offdiag(A plus.pair Aᵀ)
    return Common ⊘ (D plus.first Common ⊕ Common plus.second D ⊖ Common)
"""

# Van Dongen, "Graph clustering by flow simulation", 2000: expand, inflate and prune.
MARKOV = """
function Stochastic(M)
    return M ⊕.⊗ diag(1 / [⊕ᵢ M(i, :)])

function MCL(A, r, rounds)
    n = nrows(A)
    M = Stochastic(A ⊕ diag([0, 1, …, n - 1], n))
    for t = 1 to rounds do
        M = Stochastic(pow(M ⊕.⊗ M, r))
        M = M⟨M ≥ 1e-6⟩
    return M
"""

pytestmark = pytest.mark.parametrize("seed", range(3))


def graphs(seed, directed=False):
    peer = nx.gnp_random_graph(30, 0.1, seed, directed)
    return lg.Graph.from_networkx(peer), peer


def in_order(scores):
    return [scores[vertex] for vertex in sorted(scores)]


@pytest.mark.parametrize("bias_is_a_number", [False, True])
def test_sparse_neural_network(seed, bias_is_a_number):
    rng, n = np.random.default_rng(seed), 40
    Y = scipy.sparse.csr_array(rng.random((25, n)) < rng.random((25, 1)) ** 2 / 3, dtype=np.float32)
    W = [scipy.sparse.csr_array(rng.random((n, n)) < 0.15, dtype=np.float32) / 2 for _ in range(8)]
    b = [-0.625 if bias_is_a_number else -rng.integers(4, 8, n) / 8 for _ in W]
    expected = Y.toarray()
    for weights, bias in zip(W, b, strict=True):
        expected = np.clip(expected @ weights.toarray() + bias, 0, 32)
    assert expected.max() == 32 and not expected.any(axis=1).all()
    text = NEURAL_NETWORK
    if bias_is_a_number:
        text = text.replace("plus.plus diag(b[l])", "⊕ b[l]")
    found, categories = lg.pseudocode(text)(Y, W, b)
    assert found.to_dense(0) == pytest.approx(expected, abs=1e-4)
    assert list(categories.to_dense(False)) == list(expected.any(axis=1))


def test_katz(seed):
    G, peer = graphs(seed, directed=True)
    expected = in_order(nx.katz_centrality_numpy(peer, 0.1))
    assert lg.pseudocode(KATZ)(G, α=0.1).to_dense() == pytest.approx(expected)


def test_hits(seed):
    G, peer = graphs(seed, directed=True)
    for found, expected in zip(lg.pseudocode(HITS)(G, 200), nx.hits(peer), strict=True):
        assert found.to_dense(0) == pytest.approx(in_order(expected), abs=1e-6)


def test_luby(seed):
    G, peer = graphs(seed)
    chosen = lg.pseudocode(LUBY, random=np.random.default_rng(seed).random)(G).to_coo()[0].tolist()
    assert peer.subgraph(chosen).number_of_edges() == 0
    assert nx.is_dominating_set(peer, chosen)


def test_core_numbers(seed):
    G, peer = graphs(seed)
    assert list(lg.pseudocode(CORES)(G).to_dense()) == in_order(nx.core_number(peer))


def test_jaccard(seed):
    G, peer = graphs(seed)
    expected = np.zeros((len(peer), len(peer)))
    for u, v, similarity in nx.jaccard_coefficient(peer, nx.complete_graph(peer).edges):
        expected[u, v] = expected[v, u] = similarity
    assert lg.pseudocode(JACCARD)(G).to_dense(0) == pytest.approx(expected)


def test_markov_clustering(seed):
    G, peer = graphs(seed)
    M = nx.to_numpy_array(peer) + np.eye(len(peer))
    M /= M.sum(axis=0)
    for _ in range(5):
        M = (M @ M) ** 2
        M /= M.sum(axis=0)
        M[M < 1e-6] = 0
    assert lg.pseudocode(MARKOV)(G, 2, 5).to_dense(0) == pytest.approx(M)
