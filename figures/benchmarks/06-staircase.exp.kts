benchmark("staircase") {
    version(2)
    group("learning")
    species("Bengalese finch")
    about("A large shift is followed if it comes in small steps", """
        Headphones raise what the bird hears by 35 cents, and by 35 more every 6 days, for 42 days. The measure is
        how far its own pitch has fallen, as the mean of each step.
    """)
    source("""
        Sober and Brainard (2012), and Zhou, Hofmann, Pinkoviezky, Sober and Nemenman (2018). Their data are at
        https://github.com/EmoryUniversityTheoreticalBiophysics/NonGaussianLearning/tree/b5e46df. We averaged their
        daily means and standard errors over blocks of days, and left out days without an error bar.
    """)
    standing("authors' data")
    observations(file("observations.csv"))

    val stairs = (1..7).fold(underHeadphones) { birds, step -> birds.thenDays(6) { feedback { shift = 35 * step } } }
    yLabel("Fall in pitch (cents)")
    for (first in 1..37 step 6) predict(x = first..first + 5) { -stairs.mean(first..first + 5) }
}
