benchmark("late-noise") {
    version(2)
    group("learning")
    species("presumably zebra finch")
    about("Noise teaches less the later it comes", """
        For 1,500 renditions, 100 ms of noise follows the syllable by a delay, whenever its pitch is on the wrong
        side of the median of the last 50 renditions. The measure is half the difference between the slopes of
        upward and downward training, in baseline SDs a day.
    """)
    source("""
        The Fee lab, 4 birds, https://github.com/FeeLab/ncaf_paper_code/tree/014046a. We averaged the authors'
        slopes of 60 days, and gave each mean an error of at least 0.1. They take the delay of 308 ms as no
        learning; nothing is subtracted here.
    """)
    standing("authors' data")
    observations(file("observations.csv"))

    xLabel("Delay (ms)")
    yLabel("Learning (SDs a day)")
    for (late in listOf(8, 28, 50, 66, 88, 108, 308)) {
        val (raised, lowered) = listOf(up, down).map { way ->
            baseline.thenRenditions(1500) { noise { penalty = 1; escape = way; delay = late.ms; length = 100.ms } }.slope()
        }
        predict(x = late) { (raised - lowered) / 2 / baselineSd }
    }
}
