/**
 * The public Java API. Every other package of Epitome is internal and may change in any release.
 *
 * <pre>{@code
 * Summary summary = Summarizer.of(Kind.FB).depth(2).run(Input.of("graph.nt"), Output.to("out"));
 * }</pre>
 *
 * <p>Settings objects are builders: a setter changes its object and returns it. A setting that
 * cannot work throws {@link IllegalArgumentException}. Interrupting the calling thread stops a run.
 */
package org.epitome.api;
