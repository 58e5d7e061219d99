benchmark("drift") {
    version(1)
    about("Pitch wanders from day to day", """
        The bird sings for 14 ordinary days. The measure is the SD of its daily mean pitch.
    """)
    source("""
        Two control birds of Sober and Brainard (2009), from the lab's own copy of a figure's values
        (github.com/soberlab/Dopamine_Headphones_Paper_code, commit c699188). The error is our estimate.
    """)
    standing("figure's values")
    observations(file("observations.csv"))

    yLabel("SD of daily means (cents)")
    predict {
        baseline.thenDays(14).each { pitch ->
            val days = pitch.asList().chunked(1000) { it.average() }
            sqrt(days.sumOf { (it - days.average()) * (it - days.average()) } / (days.size - 1))
        }
    }
}
