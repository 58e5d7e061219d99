benchmark("variability") {
    version(2)
    group("variability")
    species("Bengalese finch; one SD is presumably of zebra finches")
    about("Pitch varies, and less so without LMAN", """
        The SD is that of pitch on the baseline's second day. For the ratio, the bird then sings a day with its
        tutor silent. That day's SD is divided by that of the same day with the tutor active.
    """)
    source("""
        The ratio is from 10 syllables of 4 birds in Figure 3D of Jaffe and Brainard (2020),
        https://doi.org/10.7554/eLife.53288. The SD is the mean of three sets of birds, and its error is that
        between the sets: 25.8 cents in that paper, 56 in the birds of Sober and Brainard (2012),
        https://github.com/EmoryUniversityTheoreticalBiophysics/NonGaussianLearning/tree/b5e46df, and 29 in those
        of the Fee lab, https://github.com/FeeLab/ncaf_paper_code/tree/014046a.
    """)
    standing("paper's text")
    observations(file("observations.csv"))

    yLabel("SD of pitch (cents)")
    predict("sd") { baselineSd }
    yLabel("Ratio of SDs")
    predict("silent over active") { baseline.thenDays(1) { tutor { state = silent } }.sd(1, 1) / baseline.thenDays(1).sd(1, 1) }
}
