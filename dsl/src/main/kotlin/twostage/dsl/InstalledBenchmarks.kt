package twostage.dsl

import java.io.IOException
import java.io.UncheckedIOException
import java.nio.file.Files
import java.nio.file.Path
import twostage.InputException
import twostage.base.OutputFiles
import twostage.base.Scripts
import twostage.score.Benchmark
import twostage.score.BenchmarkSource

/** Reads the benchmarks' scripts in the installation. */
internal class InstalledBenchmarks : BenchmarkSource {
    override fun benchmarks(): List<Benchmark> =
        scripts().flatMap { Scripts.read(it, Benchmark::class.java) }

    private fun scripts(): List<Path> {
        val install =
            System.getProperty("twostage.install")
                ?: throw InputException(
                    "the built-in benchmarks are scripts in twostage's folder; name that with -Dtwostage.install=FOLDER"
                )
        try {
            return Files.list(Path.of(install, "figures", "benchmarks").toRealPath()).use { files ->
                files.filter { it.toString().endsWith(".exp.kts") }.sorted().toList()
            }
        } catch (e: IOException) {
            throw UncheckedIOException(
                "cannot read the benchmarks in $install: ${OutputFiles.reason(e)}",
                e,
            )
        }
    }
}
