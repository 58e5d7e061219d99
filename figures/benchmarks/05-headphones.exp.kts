benchmark("headphones") {
    version(2)
    group("learning")
    species("Bengalese finch")
    about("Larger shifts in what is heard are compensated less", """
        For 14 days, headphones raise the pitch that the bird hears by 50, 100, 150 or 300 cents, over the whole
        song. The measure is how far its own pitch has fallen, as the mean of some days.
    """)
    source("""
        Sober and Brainard (2012), and Zhou, Hofmann, Pinkoviezky, Sober and Nemenman (2018). Their data are at
        https://github.com/EmoryUniversityTheoreticalBiophysics/NonGaussianLearning/tree/b5e46df. We averaged their
        daily means and standard errors over blocks of days, and left out days without an error bar.
    """)
    standing("authors' data")
    observations(file("observations.csv"))

    conditionLabel("Shift of %s cents")
    yLabel("Fall in pitch (cents)")
    for (cents in listOf(50, 100, 150, 300)) {
        val shifted = underHeadphones.thenDays(14) { feedback { shift = cents } }
        for (days in listOf(1..3, 4..7, 8..11, 12..14)) predict(cents, days) { -shifted.mean(days) }
    }
}
