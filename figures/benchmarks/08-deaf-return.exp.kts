benchmark("deaf-return") {
    version(2)
    group("learning")
    species("zebra finch")
    about("Deaf birds return only part of the way", """
        The training is three days of noise whenever pitch is below 28, then 66, then 104 cents. Its shift is the
        mean of its last 300 renditions, and must be at least 10 cents. Then come 5 days without noise, in which the
        bird hears or is deaf. The fifth day's mean pitch is divided by the shift.
    """)
    source("""
        The text of Zai et al. (2024), https://doi.org/10.7554/eLife.90445: 18 hearing birds, which sang about
        2,750 motifs a day, and 10 deafened ones, which sang about 1,100. We derived the errors from its t
        statistics.
    """)
    standing("paper's text")
    observations(file("observations.csv"))

    yLabel("Share of the shift left on day 5")
    predict("hearing", 5) { trained.thenDays(5).mean(5) / trainedShift }
    predict("deaf", 5) { trained.thenDays(5) { feedback { deaf = true } }.mean(5) / trainedShift }
}
