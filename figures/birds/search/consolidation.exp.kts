// What lets the tutor carry recent learning?
@file:Import("../04-consolidation.exp.kts")

for (pA in listOf(100, 300, 1000)) for (eta in listOf(3.5e-6, 3.5e-7, 3.5e-8)) {
    val bird = adult.with { seed = 11; tutor { weight = pA.pA } }.then("noise", 1000) { plasticity { rate = eta } }
    val both = withAndWithoutNoise(probing(bird))
    changedModel("Consolidation", "tutor.weight = $pA pA, η = $eta") { consolidates(both, early = 8500, late = 8900) }
}
for (eta in listOf(1e-3, 1e-4, 1e-5)) {
    val both = shifting(rateAdult.with { seed = 11 }, eta)
    changedModel("Consolidation", "rate model, η = $eta") { consolidates(both, early = 300, late = 1200) }
}
