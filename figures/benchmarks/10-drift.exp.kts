benchmark("drift") {
    version(2)
    group("variability")
    species("Bengalese finch")
    about("Pitch wanders from day to day", """
        The bird sings for 14 ordinary days. From the variance of its daily means we take away the part that
        sampling explains, which is the squared SD within a day over 1,000. The measure is the root of what is left,
        or 0.
    """)
    source("""
        Two control birds of Sober and Brainard (2009), from the lab's own copy of a figure's values,
        https://github.com/soberlab/Dopamine_Headphones_Paper_code/tree/c699188. The error is our estimate.
    """)
    standing("figure's values")
    observations(file("observations.csv"))

    val wandering = pitchMeasure("Drift (cents)") { bird ->
        val means = (1..14).map { bird.days(it, it).mean() }
        val variance = means.sumOf { (it - means.average()).pow(2) } / 13
        sqrt(max(0.0, variance - bird.days(1, 14).sd().pow(2) / 1000))
    }
    yLabel("SD of daily means (cents)")
    predict { baseline.thenDays(14).measured(wandering) }
}
