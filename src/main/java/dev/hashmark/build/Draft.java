package dev.hashmark.build;

import dev.hashmark.diagnostic.Position;
import dev.hashmark.state.Seen;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An output that is ready to be put in place.
 *
 * @param temporary the file that holds its bytes, or null if nothing is to be written
 * @param namedAt the line that chose its name, or else the source file
 */
record Draft(Seen output, @Nullable Path temporary, Position namedAt) {}
