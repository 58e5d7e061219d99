benchmark("covert") {
    version(1)
    about("Learning goes on unseen while LMAN cannot reach RA", """
        For 200 renditions, noise plays on one side of the running median while the tutor is blocked or
        silent. Then the bird is tested with its tutor active. Each value is half the difference between
        upward and downward training; during the block it is of the last 100 renditions.
    """)
    source("""
        Comments on Charlesworth et al. (2012) in working files of the Brainard lab
        (github.com/lucast4/matlab, commit 44dd723). They give one error, which we use for all three values.
        The 200 renditions are our assumption.
    """)
    standing("provisional")
    needs(NOISE, BLOCK, SILENCE)
    observations(file("observations.csv"))

    val (blocks, silences) = listOf(blocked, silent).map { how ->
        listOf(up, down).map { way ->
            baseline.thenRenditions(200) { noise { penalty = 1; escape = way }; tutor { state = how } }.testedAtEnd(active)
        }
    }
    yLabel("Learning (cents)")
    val (raised, lowered) = blocks.map { it.each { pitch -> pitch.takeLast(100).average() } }
    predict("during block") { (raised - lowered) / 2 }
    predict("after block") { (blocks[0].atEndWith(active) - blocks[1].atEndWith(active)) / 2 }
    predict("after silence") { (silences[0].atEndWith(active) - silences[1].atEndWith(active)) / 2 }
}
