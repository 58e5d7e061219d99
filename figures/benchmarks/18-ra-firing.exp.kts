import twostage.spikes.SpikeTrain
import twostage.spikes.Stereotypy

benchmark("ra-firing") {
    version(1)
    group("neurons")
    species("zebra finch")
    about("RA’s bursts grow faster, shorter and more alike", """
        The circuit learns its song. Its first 6 renditions are the juvenile's, and its last 6 the adult's. A burst
        has at least three spikes; it starts with an interval under 12.5 ms, and ends at one of 25 ms or more.
        Stereotypy is the correlation between renditions of the spike counts in bins of 20 ms. Each measure is taken
        of each student within the program, and averaged over the students that have bursts.
    """)
    source("""
        5 juvenile and 5 adult cells of the Ölveczky lab, which we read from the raster in the poster at
        https://github.com/ttesileanu/twostagelearning/tree/9c9739c. The cells were picked for display. We infer
        that they are those of Figure 5A of Teşileanu, Ölveczky and Balasubramanian (2017).
    """)
    standing("provisional")
    observations(file("observations.csv"))

    fun firing(renditions: String, value: (Result, List<SpikeTrain>) -> Double) =
        youth.measured(measureOf("Firing", records = "spikes:$renditions") { run ->
            Stereotypy.byStudent(run, run.recorded(studentSpikes).keys.toList())
                .filter { SpikeStatistics.of(it).burstLength > 0 }
                .map { value(run, it) }
                .filter { it.isFinite() }
                .average()
        })
    xLabel("Age")
    for ((age, renditions) in listOf("juvenile" to "0,1,2,3,4,5", "adult" to "last6")) {
        yLabel("Rate in bursts (Hz)")
        predict("rate in bursts", age) { firing(renditions) { _, trains -> SpikeStatistics.of(trains).burstFiring } }
        yLabel("Burst length (ms)")
        predict("burst length", age) { firing(renditions) { _, trains -> SpikeStatistics.of(trains).burstLength } }
        yLabel("Stereotypy")
        predict("stereotypy", age) { firing(renditions) { run, trains -> Stereotypy.ofStudents(run, listOf(trains)) } }
    }
}
