benchmark("reversed-bias") {
    version(1)
    about("During the return, LMAN pulls the other way", """
        After the training the noise stops. In the middle of each day, the bird is tested with its tutor
        active and silent. The tutor's bias is the active pitch less the silent pitch, in baseline SDs.
    """)
    source("""
        Working files of the Brainard lab (github.com/lucast4/matlab, commit 44dd723): 3 to 10 records.
        There is no data release. We grouped the days, and infer that these birds lie behind Warren et al.
        (2011).
    """)
    standing("provisional")
    needs(NOISE, SILENCE)
    observations(file("observations.csv"))

    val free = trained.thenDays(4).testedAtMidday(active, silent)
    yLabel("Tutor’s bias (SDs)")
    for (day in listOf(1, 2, 4)) predict(x = day) { (free.atMidday(active, day..day) - free.atMidday(silent, day..day)) / baselineSd }
}
