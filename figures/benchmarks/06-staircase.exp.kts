benchmark("staircase") {
    version(1)
    about("A large shift is followed if it comes in small steps", """
        Headphones raise what the bird hears by 35 cents, and by 35 more every 6 days, for 42 days. The
        measure is how far its own pitch has fallen.
    """)
    source("""
        Sober and Brainard (2012), and Zhou et al. (2018);
        github.com/EmoryUniversityTheoreticalBiophysics/NonGaussianLearning, commit b5e46df. We averaged the
        authors' daily means and standard errors over blocks of days, and left out days without an error
        bar.
    """)
    standing("authors' data")
    needs(SHIFT)
    observations(file("observations.csv"))

    val stairs = (1..7).fold(underHeadphones) { birds, step -> birds.thenDays(6) { feedback { shift = 35 * step } } }
    yLabel("Fall in pitch (cents)")
    for (first in 1..37 step 6) predict(x = first..first + 5) { -stairs.mean(first..first + 5) }
}
