// How does the students' firing change with practice, and with inhibition?
val bird = spikingModel { renditions = 200 }
val course = byRendition(bird.seeds(3), every = 10) { spikeStatistic(Statistic.CV, rendition = it) }
val inhibited = sweep(bird) { vary(student.inhibition, listOf(0.9, 1.35, 1.8, 2.7)); seeds = 3 }
figure("spike-statistics") {
    panel("A") { lines(course, "rendition", spikeStatistic(Statistic.CV)) }
    panel("B") { curve(inhibited, spikeStatistic(Statistic.BURST_RATE, last - 9..last)) }
}
