benchmark("return") {
    version(1)
    about("Pitch returns once the noise stops", """
        Three days of noise drive pitch up, and then the noise stops. Each day's mean pitch is divided by
        the shift at the end of the training.
    """)
    source("""
        Working files of the Brainard lab (github.com/lucast4/matlab, commit 44dd723): 5 birds. There is no
        data release. We grouped the days, and infer that these birds lie behind Warren et al. (2011).
    """)
    standing("provisional")
    needs(NOISE)
    observations(file("observations.csv"))

    val free = trained.thenDays(3)
    yLabel("Share of the shift that is left")
    for (day in 1..3) predict(x = day) { free.mean(day) / trainedShift }
}
