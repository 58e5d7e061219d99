// Appendix figure 2. The matching rule holds for other kernels.
@file:Import("maps.exp.kts")

val quickKernels = rateModel {
    plasticity {
        tau1 = 20.ms
        tau2 = 10.ms
    }
}
val mismatch = mapOver(quickKernels)

val delayedKernel = rateModel {
    renditions = 200
    plasticity {
        kernel = tExp
        tau1 = 40.ms
        tau2 = 40.ms
        alpha = 24
    }
}

figure("appendix2") {
    caption = """
        A: the map of Figure 3C with kernels four times as quick. B: learning when the first kernel is
        t·exp(−t/τ), with both time constants at 40 ms."""
    panel("A") {
        title = "τ_{1} = 20 ms, τ_{2} = 10 ms"
        heatmap(mismatch, finalError, logScale = true, range = errorColours)
    }
    panel("B") {
        title = "First kernel t·e^{−t/τ}, α = 24"
        learningCurve(delayedKernel, inset = output(channel = 0))
    }
}

claim("With quicker kernels too, matched tutors teach and much faster ones do harm") {
    val matchedWorse = measure("share that got worse, matched", mismatch.diagonal.shareWorse())
    measure("16 or more times too fast", mismatch.offDiagonal(sixteenTimesTooFast).shareWorse()) > 0.9 && matchedWorse == 0.0
}

claim("The delayed kernel learns, to about 1.2") { measure("error at the end", delayedKernel.errorAt(195..199)) in about(1.2) }
