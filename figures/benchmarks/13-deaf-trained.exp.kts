benchmark("deaf-trained") {
    version(1)
    group("learning")
    species("zebra finch")
    about("A deaf bird keeps what it was taught", """
        The bird is deaf throughout, and first sings for 5 days, the last of which is its baseline. A penalty that
        it perceives without hearing stands for the noise. The training is three days of noise whenever pitch is
        below 28, then 66, then 104 cents. Its shift is the mean of its last 300 renditions, and must be at least 10
        cents. Then come 5 days without the penalty. The fifth day's mean pitch is divided by the shift.
    """)
    source("""
        The text of Zai et al. (2024), https://doi.org/10.7554/eLife.90445: 8 deaf birds, which were trained by
        switching the light off. We derived the errors from its t statistics.
    """)
    standing("paper's text")
    observations(file("observations.csv"))

    val taught = baseline.throughout { feedback { deaf = true } }.thenDays(5).asBaseline().thenTraining { noise { heard = false } }
    yLabel("Share of the shift left on day 5")
    predict(x = 5) { taught.thenDays(5).mean(5) / taught.meanOfLast(300) }
}
