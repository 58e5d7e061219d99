benchmark("reversed-bias") {
    version(2)
    group("learning")
    species("Bengalese finch")
    about("During the return, LMAN pulls the other way", """
        The training is three days of noise whenever pitch is below 28, then 66, then 104 cents. Its shift is the
        mean of its last 300 renditions, and must be at least 10 cents. Then the noise stops. In the middle of each
        day, the bird is tested with its tutor active and silent. The tutor's bias is the active pitch less the
        silent pitch, in baseline SDs.
    """)
    source("""
        Working files of the Brainard lab, https://github.com/lucast4/matlab/tree/44dd723: 3 to 10 records. There
        is no data release. We grouped the days, and infer that these birds lie behind Warren, Tumer, Charlesworth
        and Brainard (2011).
    """)
    standing("provisional")
    observations(file("observations.csv"))

    val free = trained.thenDays(4).testedAtMidday(active, silent)
    yLabel("Tutor’s bias (SDs)")
    for (day in listOf(1, 2, 4)) predict(x = day) { (free.atMidday(active, day..day) - free.atMidday(silent, day..day)) / baselineSd }
}
