benchmark("tails") {
    version(1)
    group("variability")
    species("presumably zebra finch")
    about("Pitch has more outliers than a normal distribution", """
        The bird sings for 14 ordinary days. The measure is the share of renditions that lie further from their
        day's median than 3 × 1.4826 median absolute deviations. For a normal distribution that is 3 SDs, and the
        share is 0.0027.
    """)
    source("""
        The Fee lab, 4 birds, https://github.com/FeeLab/ncaf_paper_code/tree/014046a. The number is our analysis of
        62 days in their logs, under noise. Errors of pitch tracking may add to it, though the birds of Sober and
        Brainard (2012) give 0.033.
    """)
    standing("our analysis of authors' data")
    observations(file("observations.csv"))

    fun median(values: List<Double>) = values.sorted().let { (it[(it.size - 1) / 2] + it[it.size / 2]) / 2 }
    val outliers = pitchMeasure("Share of outliers") { bird ->
        (1..14).map { day ->
            val pitch = bird.days(day, day).pitch(cents).filter { !it.isNaN() }
            val middle = median(pitch)
            val off = pitch.map { abs(it - middle) }
            val limit = 3 * 1.4826 * median(off)
            off.count { it > limit }.toDouble() / off.size
        }.average()
    }
    yLabel("Share of renditions far out")
    predict { baseline.thenDays(14).measured(outliers) }
}
