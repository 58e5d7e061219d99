benchmark("spread") {
    version(1)
    about("Pitch grows more variable on the staircase", """
        The protocol is that of the staircase. The SD of pitch on its last step is divided by that on its
        first, both from successive differences.
    """)
    source("""
        Sober and Brainard (2012), and Zhou et al. (2018);
        github.com/EmoryUniversityTheoreticalBiophysics/NonGaussianLearning, commit b5e46df. The error is
        our estimate.
    """)
    standing("authors' data")
    needs(SHIFT)
    observations(file("observations.csv"))

    val stairs = (1..7).fold(underHeadphones) { birds, step -> birds.thenDays(6) { feedback { shift = 35 * step } } }
    yLabel("Last step’s SD over the first’s")
    predict { stairs.steadySd(37, 42) / stairs.steadySd(1, 6) }
}
