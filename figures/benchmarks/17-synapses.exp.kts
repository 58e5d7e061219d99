benchmark("synapses") {
    version(1)
    group("neurons")
    species("zebra finch")
    about("Synapses from HVC to RA grow fewer and stronger", """
        The circuit learns its song, from its first rendition to the adult. The measures are the number of
        conductor-to-student synapses of 4 pA or more, and their mean strength, each over its value at the start.
        Plastic song is taken to be 30% of the way.
    """)
    source("""
        The tables of Garst-Orozco, Babadi and Ölveczky (2014), https://doi.org/10.7554/eLife.03697: 86 birds at 40
        to 45, 60 to 65 and 90 to 130 days. The ratios and their errors are ours. The circuit's starting weights
        were taken from the same paper.
    """)
    standing("paper's tables")
    observations(file("observations.csv"))

    // Only a model that counts its synapses has them in pA.
    fun synapses(signal: Signal, share: Double, value: (List<Double>) -> Number) = youth.measured { bird ->
        val at = max(0, (share * bird.totalRenditions()).roundToInt() - 1)
        measureOf("Synapses", records = "synapses ${signal.fileName()}:$at") { run ->
            value(run.matrix(signal, at).toArray().filter { it >= 4 })
        }
    }
    xLabel("Age")
    for ((name, value) in listOf<Pair<String, (List<Double>) -> Number>>("number" to { it.size }, "strength" to { it.average() })) {
        yLabel("Their $name, over that at the start")
        val start = synapses(Signal.STARTING_WEIGHTS, 0.0, value)
        predict(name, "plastic") { synapses(Signal.WEIGHTS, 0.3, value) / start }
        predict(name, "adult") { synapses(Signal.WEIGHTS, 1.0, value) / start }
    }
}
