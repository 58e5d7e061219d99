benchmark("spread") {
    version(2)
    group("learning")
    species("Bengalese finch")
    about("Pitch grows more variable on the staircase", """
        Headphones raise what the bird hears by 35 cents, and by 35 more every 6 days, for 42 days. The SD of pitch
        on the last step is divided by that on the first, and that by the same ratio in the control.
    """)
    source("""
        Sober and Brainard (2012), and Zhou, Hofmann, Pinkoviezky, Sober and Nemenman (2018). Their data are at
        https://github.com/EmoryUniversityTheoreticalBiophysics/NonGaussianLearning/tree/b5e46df. The error is our
        estimate.
    """)
    standing("authors' data")
    observations(file("observations.csv"))

    val stairs = (1..7).fold(underHeadphones) { birds, step -> birds.thenDays(6) { feedback { shift = 35 * step } } }
    val (shifted, unshifted) = listOf(stairs, stairs.control()).map { it.sd(37, 42) / it.sd(1, 6) }
    yLabel("Last step’s SD over the first’s")
    predict { shifted / unshifted }
}
