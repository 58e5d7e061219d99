package twostage.dsl

import java.nio.file.Files
import java.nio.file.Path
import twostage.InputException
import twostage.base.Hashes
import twostage.base.Scripts
import twostage.base.TextFile
import twostage.figures.Study

/** Reads the scripts that hold learners and benchmarks. */
internal class ScriptValues : Scripts {
    override fun values(script: Path): List<Any> =
        synchronized(loaded) {
            if (!loading.add(script))
                throw InputException("${TextFile.name(script)} needs itself in order to be read")
            try {
                val known = loaded[script]?.takeIf(::isCurrent)
                (known ?: ScriptHost().load(script).also { loaded[script] = it })
                    .values()
                    .values
                    .toList()
            } finally {
                loading.remove(script)
            }
        }

    private fun isCurrent(study: Study): Boolean =
        study.sources().all { (file, hash) ->
            Files.isRegularFile(file) && Hashes.ofFile(file) == hash
        }

    private companion object {
        /** Two runs are the same run only if they have the very same learner. */
        val loaded = mutableMapOf<Path, Study>()
        val loading = mutableSetOf<Path>()
    }
}
