benchmark("consolidation") {
    version(1)
    about("A shift that is kept up stops needing LMAN", """
        After the training, noise below 76 cents holds pitch up for 8 days. In the middle of each day, the
        bird is tested with its tutor active and silent. The share that is kept is the silent pitch over the
        active pitch.
    """)
    source("""
        Working files of the Brainard lab (github.com/lucast4/matlab, commit 44dd723): 3 to 10 records.
        There is no data release. We grouped the days, and infer that these birds lie behind Warren et al.
        (2011). The error of the shift is our estimate.
    """)
    standing("provisional")
    needs(NOISE, SILENCE)
    observations(file("observations.csv"))

    val held = trained.thenDays(8) { noise { penalty = 1; threshold = 76 } }.testedAtMidday(active, silent)
    yLabel("Share kept without the tutor")
    for (days in listOf(1..2, 3..4, 5..8)) predict("kept", days) { held.atMidday(silent, days) / held.atMidday(active, days) }
    yLabel("Shift on days 1 to 8 (SDs)")
    predict("shift", 1..8) { held.atMidday(active, 1..8) / baselineSd }
}
