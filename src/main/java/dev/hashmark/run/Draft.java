package dev.hashmark.run;

import dev.hashmark.diagnostic.Position;
import dev.hashmark.state.FileSnapshot;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An output that is ready to be put in place.
 *
 * @param temporary the file that holds its bytes, or null if nothing is to be written
 * @param namedAt the line that chose its name, if any did
 */
record Draft(FileSnapshot output, @Nullable Path temporary, @Nullable Position namedAt) {}
