benchmark("return") {
    version(2)
    group("learning")
    species("Bengalese finch")
    about("Pitch returns once the noise stops", """
        The training is three days of noise whenever pitch is below 28, then 66, then 104 cents. Its shift is the
        mean of its last 300 renditions, and must be at least 10 cents. Then the noise stops. Each day's mean pitch
        is divided by the shift.
    """)
    source("""
        Working files of the Brainard lab, https://github.com/lucast4/matlab/tree/44dd723: 5 birds. There is no
        data release. We grouped the days, and infer that these birds lie behind Warren, Tumer, Charlesworth and
        Brainard (2011).
    """)
    standing("provisional")
    observations(file("observations.csv"))

    val free = trained.thenDays(3)
    yLabel("Share of the shift that is left")
    for (day in 1..3) predict(x = day) { free.mean(day) / trainedShift }
}
