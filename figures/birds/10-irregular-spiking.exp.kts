// A bursty tutor, and unequal students
@file:Import("adult.exp.kts")

val plain = spikingModel()
val circuits = sweep(
    "paper’s" to plain,
    "bursty" to plain.with { tutor { spikesPerBurst = 4 } },
    "unequal" to plain.with { student { spread = 0.2 } },
) { seeds = 20 }
val alike = stereotypy(last - 9..last)
val irregularity = spikeStatistic(Statistic.CV, last - 9..last)

val inequality = measureOf("CV of the students’ rates", records = "spikes:last") { run ->
    val counts = run.matrix(studentSpikes, last).column(0).let { fired -> (0..79).map { j -> fired.count { it.toInt() == j } } }
    sqrt(counts.map { (it - counts.average()).pow(2) }.average()) / counts.average()
}

figure("irregular-spiking") {
    caption = "The last ten of 250 renditions, over 20 seeds, with four spikes in each of the tutor’s bursts, or students that differ by 20%. The paper names both as reasons why its spiking is more regular than a bird’s."
    panel("A") { compare(circuits, alike) }
    panel("B") { compare(circuits, irregularity) }
    panel("C") { compare(circuits, inequality) }
}

fun ClaimScope.change(of: Measure, cell: Int) =
    difference("change of: ${of.name}", circuits.cell(of, cell), circuits.cell(of, 0)) { it[of] }

inBirds("RA’s intervals are less regular than the model’s, and a bursty tutor moves it that way", "Teşileanu et al. 2017, Figure 5") {
    change(alike, 1)
    change(irregularity, 1).low > 0
}
inBirds("RA’s neurons differ more than the model’s, and unequal students move it that way", "Teşileanu et al. 2017, appendix") {
    change(alike, 2)
    change(inequality, 2).low > 0
}
