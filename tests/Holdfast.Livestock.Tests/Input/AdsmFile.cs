using Microsoft.Data.Sqlite;

namespace Holdfast.Livestock.Tests.Input;

/// <summary>Builds a small ADSM database: two types, each with a farm and a protocol with nothing on.</summary>
internal static class AdsmFile
{
    private const string Contact = "contact_rate use_fixed_contact_rate infection_probability distance_distribution_id "
        + "transport_delay_id movement_control_id subclinical_units_can_infect_others";

    private const string Protocol = """
        use_detection detection_probability_for_observed_time_in_clinical_id
        detection_probability_report_vs_first_detection_id use_tracing use_testing use_exams use_vaccination
        direct_trace_period indirect_trace_period direct_trace_success_rate indirect_trace_success trace_result_delay_id
        test_sensitivity test_specificity test_delay_id detection_is_a_zone_trigger direct_trace_is_a_zone_trigger
        indirect_trace_is_a_zone_trigger use_destruction destruction_is_a_ring_trigger destruction_ring_radius
        destruction_is_a_ring_target destruction_priority days_to_immunity vaccine_immune_period_id
        vaccinate_detected_units minimum_time_between_vaccinations use_cost_accounting vaccination_demand_threshold
        cost_of_destruction_appraisal_per_unit cost_of_destruction_cleaning_per_unit cost_of_euthanasia_per_animal
        cost_of_indemnification_per_animal cost_of_carcass_disposal_per_animal cost_of_vaccination_setup_per_unit
        cost_of_vaccination_baseline_per_animal cost_of_vaccination_additional_per_animal
        exam_direct_forward_success_multiplier exam_indirect_forward_success_multiplier
        exam_direct_back_success_multiplier examine_indirect_back_success_multiplier
        """;

    /// <summary>Each is a table's name and then its columns.</summary>
    private static readonly string[] Tables =
    [
        "scenario description random_seed",
        "outputsettings iterations days stop_criteria cost_track_destruction cost_track_vaccination "
            + "cost_track_zone_surveillance save_daily_unit_states save_daily_events save_daily_exposures "
            + "save_iteration_outputs_for_units save_map_output",
        "productiontype name",
        "unit unit_id production_type_id initial_size latitude longitude initial_state days_in_initial_state "
            + "days_left_in_initial_state",
        "probabilitydensityfunction equation_type mode mean std_dev min max alpha alpha2 beta location scale shape "
            + "theta a n p m d s graph_id",
        "relationalfunction name",
        "relationalpoint relational_function_id x y",
        "disease include_direct_contact_spread include_indirect_contact_spread include_airborne_spread "
            + "use_airborne_exponential_decay",
        "diseaseprogression disease_latent_period_id disease_subclinical_period_id disease_clinical_period_id "
            + "disease_immune_period_id disease_prevalence_id",
        "diseaseprogressionassignment production_type_id progression_id",
        "diseasespreadassignment source_production_type_id destination_production_type_id direct_contact_spread_id "
            + "indirect_contact_spread_id airborne_spread_id",
        $"directspread {Contact} latent_units_can_infect_others",
        $"indirectspread {Contact}",
        "airbornespread spread_1km_probability max_distance exposure_direction_start exposure_direction_end "
            + "transport_delay_id",
        "protocolassignment production_type_id control_protocol_id",
        $"controlprotocol {Protocol} {TraceColumns()}",
        "destructionglobal destruction_program_delay destruction_capacity_id destruction_priority_order "
            + "destruction_reason_order",
        "vaccinationglobal disable_all_controls vaccination_capacity_id restart_vaccination_capacity_id "
            + "vaccinate_retrospective_days vaccination_priority_order",
        "vaccinationringrule outer_radius inner_radius",
        "vaccinationringrule_trigger_group vaccinationringrule_id productiontype_id",
        "vaccinationringrule_target_group vaccinationringrule_id productiontype_id",
        "zone name radius",
        "zoneeffectassignment zone_id production_type_id effect_id",
        "zoneeffect zone_direct_movement_id zone_indirect_movement_id zone_detection_multiplier "
            + "cost_of_surveillance_per_animal_day",
        "spreadbetweengroups number_of_groups restart_only",
        "spreadbetweengroups_relevant_groups spreadbetweengroups_id productiongroup_id",
        "productiongroup name",
        "productiongroup_group productiongroup_id productiontype_id",
        .. Rule("diseasedetection", "number_of_units"),
        .. Rule("rateofnewdetections", "number_of_units days"),
        .. Rule("disseminationrate", "ratio days"),
        .. Rule("timefromfirstdetection", "days"),
        .. Rule("destructionwaittime", "days"),
        .. Rule("stopvaccination", "number_of_units days"),
    ];

    /// <summary>Distribution 1 is fixed at 4, and chart 1 falls from 1 to 0 in a week.</summary>
    private const string Rows = """
        INSERT INTO $outputsettings (iterations, days) VALUES (3, 9);
        INSERT INTO $disease (id) VALUES (1);
        INSERT INTO $productiontype VALUES (1, 'Cattle'), (2, 'Swine');
        INSERT INTO $unit VALUES (5, '007', 2, 10, 45.123456789012345, 7, 'L', 2, NULL);
        INSERT INTO $unit VALUES (9, NULL, 1, 20, 46, 8, 'S', NULL, NULL);
        INSERT INTO $probabilitydensityfunction (equation_type, mode) VALUES ('Fixed Value', 4);
        INSERT INTO $relationalfunction VALUES (1, 'Falling');
        INSERT INTO $relationalpoint VALUES (1, 1, 7, 0), (2, 1, 0, 1);
        INSERT INTO $controlprotocol (id, vaccinate_detected_units) VALUES (1, 1), (2, 1);
        INSERT INTO $protocolassignment VALUES (1, 1, 1), (2, 2, 2);
        """;

    /// <param name="changes">SQL in which a dollar sign stands for the prefix of ADSM's tables.</param>
    public static string Create(string path, string changes)
    {
        var schema = Tables
            .Select(table => table.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
            .Select(words => $"CREATE TABLE ${words[0]} (id INTEGER PRIMARY KEY, {string.Join(", ", words[1..])});");
        var sql = $"PRAGMA synchronous = OFF; BEGIN; {string.Concat(schema)} {Rows} COMMIT; {changes}";

        var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false };
        using var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql.Replace("$", "ScenarioCreator_", StringComparison.Ordinal);
        command.ExecuteNonQuery();
        return path;
    }

    private static string[] Rule(string table, string columns) =>
        [$"{table} {columns} restart_only", $"{table}_trigger_group {table}_id productiontype_id"];

    private static string TraceColumns()
    {
        string[] traces = ["direct_forward", "indirect_forward", "direct_back", "indirect_back"];
        return string.Concat(traces.Select(
            trace => $"trace_{trace} examine_{trace}_traces test_{trace}_traces destroy_{trace}_traces "));
    }
}
