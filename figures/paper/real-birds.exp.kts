// The circuits of Figures 5 and 6B beside recordings from real birds. To differ from them is a result, and no failure.
@file:Import("figure5.exp.kts", "figure6.exp.kts")

val neurons = score("Figure 5" to singer, "Figure 6B" to rewarded).only("synapses", "ra-firing").birds(5)

figure("real-synapses") {
    caption = """
        Synapses of 4 pA or more, 30% of the way through learning and at its end, in five runs of each circuit.
        The birds are zebra finches (Garst-Orozco, Babadi and Ölveczky 2014)."""
    panel { benchmarkCurves(neurons, "synapses") }
}
figure("real-firing") {
    caption = """
        The students' firing in the first and the last 6 renditions of the same runs, beside five juvenile and five
        adult cells in RA of zebra finches. Those were picked for display on a poster, so they are provisional."""
    panel { benchmarkCurves(neurons, "ra-firing") }
}

for (circuit in listOf("Figure 5", "Figure 6B")) {
    inBirds("$circuit: synapses grow fewer and stronger by as much as in birds", "Garst-Orozco et al. 2014") {
        neurons.agreesOn("synapses", circuit)
    }
    inBirds("$circuit: firing changes from juvenile to adult as in RA", "the Ölveczky lab; provisional") {
        neurons.agreesOn("ra-firing", circuit)
    }
}
