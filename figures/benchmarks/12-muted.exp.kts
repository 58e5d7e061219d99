benchmark("muted") {
    version(1)
    group("learning")
    species("zebra finch")
    about("Pitch does not return without singing", """
        The training is three days of noise whenever pitch is below 28, then 66, then 104 cents. Its shift is the
        mean of its last 300 renditions, and must be at least 10 cents. Then the bird is muted for 5 days, and
        afterwards sings without noise. The mean pitch of the first 200 renditions of a singing day is divided by
        the shift.
    """)
    source("""
        The text of Zai et al. (2024), https://doi.org/10.7554/eLife.90445: 8 muted birds, of which six first sang
        about 650 motifs. We derived the errors from its t statistics.
    """)
    standing("paper's text")
    observations(file("observations.csv"))

    val rested = trained.thenDays(5) { muted = true }.thenDays(5)
    xLabel("Singing day")
    yLabel("Share of the shift that is left")
    for (day in listOf(1, 5)) predict(x = day) { rested.meanOfFirst(200, day) / trainedShift }
}
