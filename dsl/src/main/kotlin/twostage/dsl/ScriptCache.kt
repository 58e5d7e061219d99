package twostage.dsl

import java.io.IOException
import java.io.UncheckedIOException
import java.nio.file.Files
import java.nio.file.Path
import kotlin.script.experimental.api.CompiledScript
import kotlin.script.experimental.jvm.impl.KJvmCompiledScript
import kotlin.script.experimental.jvmhost.loadScriptFromJar
import kotlin.script.experimental.jvmhost.saveToJar
import twostage.InputException
import twostage.base.Hashes
import twostage.base.OutputFiles

/** A compiled script, with the bytecode of its own classes and its imports'. */
internal class Compiled(val script: CompiledScript, val classes: List<ByteArray>)

/**
 * Compiled scripts. A script's index lists the files that it was compiled from, and the jar is
 * named by all their texts, so an edit to any of them misses. Only a success is ever kept.
 */
internal class ScriptCache(private val folder: Path) {
    fun find(script: Path, read: (Path) -> String): Compiled? =
        try {
            val index = Files.readAllLines(index(script))
            val jar = jar(index.drop(1).map(Path::of).associateWith(read))
            if (Hashes.of(Files.readAllBytes(jar)) == index.firstOrNull())
                jar.toFile().loadScriptFromJar(checkMissingDependencies = false)?.let {
                    Compiled(it, classes(jar))
                }
            else null
        } catch (_: IOException) {
            null
        } catch (_: InputException) {
            null
        }

    fun keep(script: Path, sources: Map<Path, String>, compiled: CompiledScript) {
        try {
            val jar =
                OutputFiles.write(
                    jar(sources),
                    OutputFiles.Contents {
                        (compiled as KJvmCompiledScript).saveToJar(it.toFile())
                    },
                )
            OutputFiles.write(
                index(script),
                (listOf(Hashes.of(Files.readAllBytes(jar))) + sources.keys).joinToString("\n"),
            )
        } catch (_: UncheckedIOException) {
            // A cache that cannot be written only costs time.
        }
    }

    private fun classes(jar: Path): List<ByteArray> =
        java.util.zip.ZipFile(jar.toFile()).use { zip ->
            zip.entries()
                .toList()
                .filter { it.name.endsWith(".class") }
                .map { zip.getInputStream(it).readAllBytes() }
        }

    private fun index(script: Path): Path = folder.resolve(Hashes.of(script.toString()) + ".index")

    private fun jar(sources: Map<Path, String>): Path =
        folder.resolve(
            Hashes.of(build + sources.entries.joinToString { "${it.key} ${Hashes.of(it.value)}" }) +
                ".jar"
        )

    private companion object {
        /** Tells this build of the product from every other. */
        val build: String by lazy {
            scriptClasspath
                .flatMap { it.walk() }
                .filter { it.isFile }
                .joinToString { "$it ${it.length()} ${it.lastModified()}" }
        }
    }
}
