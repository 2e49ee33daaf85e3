package org.epitome.io.rdf.jsonld;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The processed contexts that the files of one read refer to. Thousands of small files may name one
 * that is far larger than they are. Any thread may read their terms, through a context of its own.
 */
public final class SharedContexts {
  private static final int MOST = 256;

  private final Map<List<String>, ActiveContext> known = new ConcurrentHashMap<>();

  /** What some contexts, applied one after the other, make of the initial one; or null. */
  @Nullable ActiveContext find(List<String> addresses) {
    ActiveContext shared = known.get(addresses);
    return shared == null ? null : viewOf(shared, addresses);
  }

  /** Takes a context that owes nothing to its file, and returns what the file is to use instead. */
  ActiveContext share(List<String> addresses, ActiveContext context) {
    if (known.size() < MOST) {
      known.putIfAbsent(addresses, context);
    }
    return viewOf(context, addresses);
  }

  private static ActiveContext viewOf(ActiveContext shared, List<String> addresses) {
    ActiveContext view = new ActiveContext(shared);
    view.madeOf = addresses;
    return view;
  }
}
