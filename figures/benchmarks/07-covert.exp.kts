benchmark("covert") {
    version(2)
    group("learning")
    species("Bengalese finch")
    about("Learning goes on unseen while LMAN cannot reach RA", """
        For 200 renditions, noise plays on one side of the median of the last 50, while the tutor is blocked or
        silent. A blocked tutor works, but nothing of it reaches the student. A silent one does not fire at all.
        Then the bird is tested with its tutor active. Each value is half the difference between upward and downward
        training; during the block it is of the last 100 renditions.
    """)
    source("""
        Comments on Charlesworth, Warren and Brainard (2012) in working files of the Brainard lab,
        https://github.com/lucast4/matlab/tree/44dd723. They give one error, which we use for all three values. The
        200 renditions are our assumption.
    """)
    standing("provisional")
    observations(file("observations.csv"))

    val (blocks, silences) = listOf(blocked, silent).map { how ->
        listOf(up, down).map { way ->
            baseline.thenRenditions(200) { noise { penalty = 1; escape = way }; tutor { state = how } }.testedAtEnd(active)
        }
    }
    yLabel("Learning (cents)")
    predict("during block") { (blocks[0].meanOfLast(100) - blocks[1].meanOfLast(100)) / 2 }
    predict("after block") { (blocks[0].atEndWith(active) - blocks[1].atEndWith(active)) / 2 }
    predict("after silence") { (silences[0].atEndWith(active) - silences[1].atEndWith(active)) / 2 }
}
