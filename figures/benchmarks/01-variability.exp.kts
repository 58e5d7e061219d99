benchmark("variability") {
    version(1)
    about("Pitch varies, and less so without LMAN", """
        The SD of pitch on the baseline's second day, from successive differences. Then the tutor is silent
        for a day, and that day's SD is divided by the first.
    """)
    source("""
        The SD is the mean of three labs' birds (56, 37 and 29 cents), and its error is that between the
        labs. The ratio is provisional: it comes from working files of the Brainard lab
        (github.com/lucast4/matlab, commit 44dd723), with no data release.
    """)
    standing("partly provisional")
    needs(SILENCE)
    observations(file("observations.csv"))

    yLabel("SD of pitch (cents)")
    predict("sd") { baselineSd }
    yLabel("Ratio of SDs")
    predict("silent over active") { baseline.thenDays(1) { tutor { state = silent } }.sd(1, 1) / baselineSd }
}
