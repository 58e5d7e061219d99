benchmark("consolidation") {
    version(2)
    group("learning")
    species("Bengalese finch")
    about("A shift that is kept up stops needing LMAN", """
        The training is three days of noise whenever pitch is below 28, then 66, then 104 cents. Its shift is the
        mean of its last 300 renditions, and must be at least 10 cents. Then noise below 76 cents holds pitch up for
        8 days. In the middle of each day, the bird is tested with its tutor active and silent. The share that is
        kept is the silent pitch over the active pitch. The size of the shift is the active pitch, in baseline SDs.
    """)
    source("""
        Working files of the Brainard lab, https://github.com/lucast4/matlab/tree/44dd723: 3 to 10 records. There
        is no data release. We grouped the days, and infer that these birds lie behind Warren, Tumer, Charlesworth
        and Brainard (2011). The error of the shift is our estimate.
    """)
    standing("provisional")
    observations(file("observations.csv"))

    val held = trained.thenDays(8) { noise { penalty = 1; threshold = 76 } }.testedAtMidday(active, silent)
    yLabel("Share kept without the tutor")
    for (days in listOf(1..2, 3..4, 5..8)) predict("kept", days) { held.atMidday(silent, days).shareOf(held.atMidday(active, days)) }
    yLabel("Shift on days 1 to 8 (SDs)")
    predict("shift", 1..8) { held.atMidday(active, 1..8) / baselineSd }
}
