benchmark("night") {
    version(1)
    group("learning")
    species("presumably zebra finch")
    about("What is learned in a day lasts through the night", """
        For a day, noise plays on one side of the median of the last 50 renditions, and on the next day on the
        other. Pitch is half the difference between the birds that start upwards and downwards. Its rise from the
        first 100 renditions of day 1 to those of day 2 is divided by its rise to the last 100 of day 1, which must
        be at least 10 cents.
    """)
    source("""
        The Fee lab, 4 birds, https://github.com/FeeLab/ncaf_paper_code/tree/014046a. The number is our analysis of
        22 nights in their logs, under noise.
    """)
    standing("our analysis of authors' data")
    observations(file("observations.csv"))

    val (raised, lowered) = listOf(up to down, down to up).map { (first, second) ->
        val day = baseline.thenDays(1) { noise { penalty = 1; escape = first } }
        val both = day.thenDays(1) { noise { penalty = 1; escape = second } }
        listOf(day.meanOfFirst(100, 1), day.meanOfLast(100), both.meanOfFirst(100, 2))
    }
    val (morning, evening, nextMorning) = raised.zip(lowered) { higher, lower -> (higher - lower) / 2 }
    yLabel("Share of a day’s learning that is kept")
    predict { (nextMorning - morning).shareOf(evening - morning) }
}
