//! Every problem code, with its effect on a verdict. Users' programs read the names, so they stay for good.

use schemars::JsonSchema;
use serde::Serialize;

/// What a warning does to the verdict of the study, or of the node, in which it lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Effect {
    /// The verdict stands.
    None,
    /// It can fail, but is undecided where it would pass.
    NoPass,
    /// It is undecided either way.
    NoVerdict,
}

macro_rules! codes {
    ($($effect:ident since format $format:literal { $($code:ident = $name:literal,)+ })+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Code {
            $($($code,)+)+
        }

        impl Code {
            pub const ALL: &[Self] = &[$($(Self::$code,)+)+];

            pub fn name(self) -> &'static str {
                match self {
                    $($(Self::$code => $name,)+)+
                }
            }

            /// The effect in a plan of this format. Older plans keep their verdicts.
            pub fn effect(self, format: u64) -> Effect {
                let (effect, since) = match self {
                    $($(Self::$code)|+ => (Effect::$effect, $format),)+
                };
                if format >= since { effect } else { Effect::None }
            }
        }
    };
}

impl Code {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }

    /// Whether a user may set this doubt aside. No reason makes a result out of a diverged or unfinished run.
    pub fn can_be_accepted(self) -> bool {
        self.effect(u64::MAX) != Effect::None && !matches!(self, Self::ModelNotFinite | Self::Truncated)
    }
}

codes! {
    NoPass since format 1 {
        GraIgnoresSize = "gra_ignores_size",
        LimitUndefined = "limit_undefined",
        LowPower = "low_power",
        MeanOffset = "mean_offset",
        ModelNotFinite = "model_not_finite",
        PartialOverlap = "partial_overlap",
        TimesNotCompared = "times_not_compared",
        TooFewPoints = "too_few_points",
        TooFewRuns = "too_few_runs",
        Truncated = "truncated",
        WrongStep = "wrong_step",
    }
    NoVerdict since format 1 {
        NoCommonTimes = "no_common_times",
        NoCriterion = "no_criterion",
        RepeatedTimes = "repeated_times",
        RunTooShort = "run_too_short",
        TimeScalesDiffer = "time_scales_differ",
    }
    NoPass since format 2 {
        AttributeIgnored = "attribute_ignored",
        CannotFail = "cannot_fail",
        ColumnsAveraged = "columns_averaged",
        EventsLeftOut = "events_left_out",
        FailedEvidence = "failed_evidence",
        ObservationsDiffer = "observations_differ",
        OtherTestRejects = "other_test_rejects",
        PoorFit = "poor_fit",
        SameData = "same_data",
        ScenarioCut = "scenario_cut",
        SizeDiffers = "size_differs",
        TooWide = "too_wide",
        UncoveredBehavior = "uncovered_behavior",
        ValuesWithoutTime = "values_without_time",
        WrongCount = "wrong_count",
    }
    NoVerdict since format 2 {
        AmbiguousTime = "ambiguous_time",
        CloseFit = "close_fit",
        Inconclusive = "inconclusive",
        NotIndependent = "not_independent",
        UnitsDiffer = "units_differ",
        ZonesDiffer = "zones_differ",
    }
    // Errors, which leave no verdict to affect, and warnings that only inform.
    None since format 1 {
        AdviceNotExact = "advice_not_exact",
        AdvisoryError = "advisory_error",
        AlphaTooSmall = "alpha_too_small",
        AmbiguousCells = "ambiguous_cells",
        AmbiguousColumn = "ambiguous_column",
        AmbiguousDates = "ambiguous_dates",
        AmbiguousMatch = "ambiguous_match",
        AmbiguousNumbers = "ambiguous_numbers",
        AmbiguousStudy = "ambiguous_study",
        BadBase64 = "bad_base64",
        BadDelimiter = "bad_delimiter",
        BadFileEntry = "bad_file_entry",
        BadHeaderRow = "bad_header_row",
        BadQuery = "bad_query",
        BadWorkbook = "bad_workbook",
        CasesCut = "cases_cut",
        ClassesMerged = "classes_merged",
        CloseGrids = "close_grids",
        ColumnsAssumed = "columns_assumed",
        ColumnsLeftOut = "columns_left_out",
        Converted = "converted",
        DamagedFile = "damaged_file",
        DistributionsDiffer = "distributions_differ",
        Divergent = "divergent",
        DivisionByZero = "division_by_zero",
        DuplicateId = "duplicate_id",
        DuplicateLink = "duplicate_link",
        EmptyApproach = "empty_approach",
        EmptyPart = "empty_part",
        EncodingGuessed = "encoding_guessed",
        FamilyChosen = "family_chosen",
        GridsLeftOut = "grids_left_out",
        HiddenTime = "hidden_time",
        IdleLink = "idle_link",
        ImpossibleDate = "impossible_date",
        ImpossibleScenario = "impossible_scenario",
        InvalidValue = "invalid_value",
        LateValues = "late_values",
        LengthMismatch = "length_mismatch",
        LimitBroken = "limit_broken",
        LinkCut = "link_cut",
        LinkDamaged = "link_damaged",
        LinkLoop = "link_loop",
        LoneColumn = "lone_column",
        LosesLater = "loses_later",
        LowTarget = "low_target",
        MalformedOntology = "malformed_ontology",
        ManyIntervals = "many_intervals",
        MemberNotChosen = "member_not_chosen",
        MetricUndefined = "metric_undefined",
        MissingClass = "missing_class",
        MissingField = "missing_field",
        MissingFile = "missing_file",
        MissingImport = "missing_import",
        MissingValues = "missing_values",
        MixedTimes = "mixed_times",
        ModelChooses = "model_chooses",
        NeedsValues = "needs_values",
        NewerFormat = "newer_format",
        NoAnswer = "no_answer",
        NoClasses = "no_classes",
        NoDifference = "no_difference",
        NoEstimate = "no_estimate",
        NoHierarchy = "no_hierarchy",
        NoOverlap = "no_overlap",
        NoPower = "no_power",
        NoProposal = "no_proposal",
        NoRowsMatch = "no_rows_match",
        NoTimeColumn = "no_time_column",
        NotALink = "not_a_link",
        NotALog = "not_a_log",
        NotANet = "not_a_net",
        NotANumber = "not_a_number",
        NotAPlan = "not_a_plan",
        NotATable = "not_a_table",
        NotATime = "not_a_time",
        NotAcceptable = "not_acceptable",
        NotAnAutomaton = "not_an_automaton",
        NotAnOntology = "not_an_ontology",
        NotComputed = "not_computed",
        NotHidden = "not_hidden",
        NotJson = "not_json",
        OrderCapped = "order_capped",
        Oscillatory = "oscillatory",
        OutOfRange = "out_of_range",
        OutsideSupport = "outside_support",
        Overflow = "overflow",
        PairsDropped = "pairs_dropped",
        PartialPeriod = "partial_period",
        Probabilistic = "probabilistic",
        ProximityFlatters = "proximity_flatters",
        RemoteContext = "remote_context",
        Resampled = "resampled",
        RivalNotJudged = "rival_not_judged",
        RowsLeftOut = "rows_left_out",
        RunsLeftOut = "runs_left_out",
        SheetNotChosen = "sheet_not_chosen",
        ShortRows = "short_rows",
        SkippedHour = "skipped_hour",
        SmallSample = "small_sample",
        StateOutputsIgnored = "state_outputs_ignored",
        StatementsIgnored = "statements_ignored",
        SynonymUnused = "synonym_unused",
        SyntaxError = "syntax_error",
        TextColumn = "text_column",
        TiedValues = "tied_values",
        TimeAxesDiffer = "time_axes_differ",
        TimeForgotten = "time_forgotten",
        TimeIsCompared = "time_is_compared",
        TimesRounded = "times_rounded",
        TimesUnsorted = "times_unsorted",
        TimesWrap = "times_wrap",
        TooDeep = "too_deep",
        TooFewValues = "too_few_values",
        TooLarge = "too_large",
        TwoContents = "two_contents",
        UnauditedTime = "unaudited_time",
        UnclearStart = "unclear_start",
        UnevenRow = "uneven_row",
        UnknownBehavior = "unknown_behavior",
        UnknownChoice = "unknown_choice",
        UnknownClass = "unknown_class",
        UnknownDoubt = "unknown_doubt",
        UnknownColumn = "unknown_column",
        UnknownCondition = "unknown_condition",
        UnknownEncoding = "unknown_encoding",
        UnknownField = "unknown_field",
        UnknownKind = "unknown_kind",
        UnknownLabel = "unknown_label",
        UnknownMember = "unknown_member",
        UnknownNode = "unknown_node",
        UnknownSheet = "unknown_sheet",
        UnknownState = "unknown_state",
        UnknownStudy = "unknown_study",
        UnknownTechnique = "unknown_technique",
        UnknownUnit = "unknown_unit",
        UnknownVariable = "unknown_variable",
        UnknownZone = "unknown_zone",
        UnlikelyValue = "unlikely_value",
        UnmatchedVariable = "unmatched_variable",
        UnmodeledTime = "unmodeled_time",
        UnreachableStates = "unreachable_states",
        UnresolvedUncertainty = "unresolved_uncertainty",
        UnsortedEvents = "unsorted_events",
        UnsupportedFeature = "unsupported_feature",
        UnsupportedFormat = "unsupported_format",
        UntracedNode = "untraced_node",
        UnusedColumn = "unused_column",
        UnusedField = "unused_field",
        UnusedName = "unused_name",
        UnweightedResult = "unweighted_result",
        ValueCut = "value_cut",
        ValuesOnBound = "values_on_bound",
        WeightsRescaled = "weights_rescaled",
        WideEnsemble = "wide_ensemble",
        WrongLength = "wrong_length",
        WrongType = "wrong_type",
        WrongUnit = "wrong_unit",
    }
}
