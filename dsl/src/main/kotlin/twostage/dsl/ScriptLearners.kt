package twostage.dsl

import java.nio.file.Files
import java.nio.file.Path
import twostage.InputException
import twostage.figures.Study
import twostage.internal.files.Hashes
import twostage.internal.files.TextFile
import twostage.learners.Learner
import twostage.settings.Learners

/** Reads the script that the setting `learner` names. */
internal class ScriptLearners : Learners.Reader {
    override fun read(script: Path): List<Learner> =
        synchronized(loaded) {
            if (!loading.add(script))
                throw InputException("${TextFile.name(script)} needs its own learner to be read")
            try {
                val known = loaded[script]?.takeIf(::isCurrent)
                (known ?: ScriptHost().load(script).also { loaded[script] = it }).learners()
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
