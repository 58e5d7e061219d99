benchmark("deaf-return") {
    version(1)
    about("Deaf birds return only part of the way", """
        After the training come 5 days without noise, in which the bird hears or is deaf. The fifth day's
        mean pitch is divided by the shift at the end of the training.
    """)
    source("""
        The text of Zai et al. (2024), eLife 90445: 18 hearing and 10 deafened birds, which sang about 2,750
        motifs a day. The hearing birds' error is our estimate.
    """)
    standing("paper's text")
    needs(NOISE, DEAFEN)
    observations(file("observations.csv"))

    yLabel("Share of the shift left on day 5")
    predict("hearing", 5) { trained.thenDays(5).mean(5) / trainedShift }
    predict("deaf", 5) { trained.thenDays(5) { feedback { deaf = true } }.mean(5) / trainedShift }
}
