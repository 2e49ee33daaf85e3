package org.epitome.coordinator.quotients;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epitome.compute.bsp.Failure;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.blocks.BlockSteps;
import org.epitome.compute.quotients.blocks.EdgeSteps;
import org.epitome.compute.quotients.blocks.MemberSteps;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.compute.quotients.roles.RoleSteps;
import org.epitome.compute.quotients.roles.TypeMap;
import org.epitome.compute.quotients.saturation.ShortcutSteps;
import org.epitome.compute.quotients.schema.Schema;
import org.epitome.compute.quotients.schema.SchemaTriples;
import org.epitome.compute.quotients.schema.TypeHierarchy;
import org.epitome.coordinator.job.Assembly;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.plan.WithUserCode;
import org.epitome.coordinator.profile.ProfilePlan;
import org.epitome.io.result.SummaryFolder;

/** The plan of a summary: roles, perhaps saturation, colours, result files, profile. */
public record SummaryPlan(SummarySpec spec, String folder, Assembly assembly) {
  /** Which way led to the summary of the saturation, and why. */
  record Chosen(boolean shortcut, String reason) {}

  private static final String WRITE = "write";
  private static final String SCHEMA = "schema";
  private static final String CONTRACT = "contract";

  /** The phases, which write the parts of the result files into the folder at that address. */
  public Phase phases() {
    Phase plan =
        spec.saturation() == SummarySpec.Way.NONE
            ? Phase.sequence(roles(), summarize())
            : Phase.sequence(
                roles(),
                Phase.of(SCHEMA, new SchemaTriples.Gather()),
                Phase.later(this::chooseWay));
    return spec.criterion()
        .userCode()
        .<Phase>map(code -> new WithUserCode(plan, code))
        .orElse(plan);
  }

  /** The files that the plan writes in parts. */
  List<String> files() {
    List<String> files =
        new ArrayList<>(List.of(SummaryFolder.SUMMARY, SummaryFolder.EDGES, SummaryFolder.BLOCKS));
    if (spec.extents()) {
      files.add(SummaryFolder.EXTENTS);
    }
    if (spec.profile() != null) {
      files.addAll(ProfilePlan.files());
    }
    return files;
  }

  /** Tells data nodes from schema nodes; any colouring begins with it. */
  private Phase roles() {
    return Phase.of(
        "roles",
        new RoleSteps.Mark(spec.properties()),
        new RoleSteps.Announce(),
        new RoleSteps.Learn());
  }

  /** Summarizes the current graph, whose roles are known. */
  private Phase summarize() {
    return Phase.sequence(
        colour(),
        Phase.of(
            WRITE,
            new BlockSteps.Publish(spec.profile() != null),
            new BlockSteps.Gather(),
            new MemberSteps.Send()),
        assembly.phase(WRITE, writeMembers(), new EdgeSteps.Send()),
        assembly.phase(WRITE, new EdgeSteps.Write(folder, true)),
        profile());
  }

  private Phase direct(Schema schema) {
    return Phase.sequence(Saturations.rdfs(schema), roles(), summarize());
  }

  /** The edges come from the saturated summary, the members from the graph. */
  private Phase shortcut(Schema schema) {
    return Phase.sequence(
        spec.criterion().colourForShortcut(),
        Phase.of(
            CONTRACT,
            new BlockSteps.Publish(false),
            new BlockSteps.Gather(),
            new ShortcutSteps.Contract(),
            new ShortcutSteps.Assemble()),
        Saturations.rdfs(schema),
        roles(),
        colour(),
        Phase.of(
            WRITE,
            new BlockSteps.Publish(false),
            new BlockSteps.Gather(),
            Step.of(new EdgeSteps.Send(), new ShortcutSteps.Answer())),
        assembly.phase(
            WRITE,
            new EdgeSteps.Write(folder, false),
            new ShortcutSteps.Restore(),
            new MemberSteps.Send()),
        assembly.phase(WRITE, writeMembers()),
        profile());
  }

  /** After the shortcut the current graph is the input, since its saturation is never built. */
  private Phase profile() {
    return spec.profile() == null ? Phase.none() : ProfilePlan.of(spec.profile(), folder, assembly);
  }

  private Phase colour() {
    Integer level = spec.typeLevel();
    if (level == null) {
      return spec.criterion().colour(new TypeMap());
    }
    return Phase.sequence(
        Phase.of(SCHEMA, new SchemaTriples.Gather()),
        Phase.later(ledger -> generalize(ledger.take(SchemaTriples.class).toSchema(), level)));
  }

  private Step writeMembers() {
    return spec.extents()
        ? Step.of(new MemberSteps.Write(folder), new MemberSteps.WriteExtents(folder))
        : new MemberSteps.Write(folder);
  }

  private Phase generalize(Schema schema, int level) {
    return spec.criterion().colour(new TypeHierarchy(schema).generalizedTo(level));
  }

  private Phase chooseWay(Ledger ledger) {
    SchemaTriples triples = ledger.take(SchemaTriples.class);
    Schema schema = triples.toSchema();
    SummarySpec.Way asked = spec.saturation();
    PropertyChoices choices = ledger.get(RoleSteps.Understood.class).choices();
    Optional<String> objection =
        asked == SummarySpec.Way.DIRECT
            ? Optional.of("it was asked for")
            : Shortcut.objection(spec.criterion(), choices, triples, schema);
    if (objection.isEmpty()) {
      ledger.record(new Chosen(true, "it is exact for this kind and this schema"));
      return shortcut(schema);
    }
    if (asked == SummarySpec.Way.SHORTCUT) {
      String message = "the shortcut is not known to be exact here: " + objection.get();
      ledger.record(new Failure(Failure.Cause.INPUT, message + "; use --saturate=direct"));
      return Phase.none();
    }
    ledger.record(new Chosen(false, objection.get()));
    return direct(schema);
  }
}
