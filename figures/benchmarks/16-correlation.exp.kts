benchmark("correlation") {
    version(1)
    group("variability")
    species("presumably zebra finch")
    about("One rendition resembles the next", """
        The bird sings for 14 ordinary days. Within each day, the running mean of 201 renditions is taken from
        pitch, which leaves out the day's first and last 100. The measure is the autocorrelation of what is left, as
        the mean over the days.
    """)
    source("""
        The Fee lab, 4 birds, https://github.com/FeeLab/ncaf_paper_code/tree/014046a. The numbers are our analysis
        of 62 days in their logs, under noise. We gave each an error of at least 0.01.
    """)
    standing("our analysis of authors' data")
    observations(file("observations.csv"))

    fun correlation(lag: Int) = pitchMeasure("Autocorrelation") { bird ->
        (1..14).map { day ->
            val pitch = bird.days(day, day).pitch(cents)
            val sums = pitch.runningFold(0.0, Double::plus)
            val off = DoubleArray(pitch.size - 200) { pitch[it + 100] - (sums[it + 201] - sums[it]) / 201 }
            fun product(apart: Int) = (apart until off.size).sumOf { off[it] * off[it - apart] } / (off.size - apart)
            product(lag) / product(0)
        }.average()
    }
    val ordinary = baseline.thenDays(14)
    xLabel("Lag (renditions)")
    yLabel("Autocorrelation of pitch")
    for (lag in listOf(1, 2, 5, 10)) predict(x = lag) { ordinary.measured(correlation(lag)) }
}
