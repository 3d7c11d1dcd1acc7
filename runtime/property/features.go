package property

// The compile features that each language standard brought. CMake stopped
// naming single features after C11 and C++14.
const (
	c90Features   = "c_function_prototypes"
	c99Features   = "c_restrict;c_variadic_macros"
	c11Features   = "c_static_assert"
	cxx98Features = "cxx_template_template_parameters"
	cxx11Features = "cxx_alias_templates;cxx_alignas;cxx_alignof;cxx_attributes;cxx_auto_type;cxx_constexpr;" +
		"cxx_decltype;cxx_decltype_incomplete_return_types;cxx_default_function_template_args;" +
		"cxx_defaulted_functions;cxx_defaulted_move_initializers;cxx_delegating_constructors;" +
		"cxx_deleted_functions;cxx_enum_forward_declarations;cxx_explicit_conversions;" +
		"cxx_extended_friend_declarations;cxx_extern_templates;cxx_final;cxx_func_identifier;" +
		"cxx_generalized_initializers;cxx_inheriting_constructors;cxx_inline_namespaces;cxx_lambdas;" +
		"cxx_local_type_template_args;cxx_long_long_type;cxx_noexcept;cxx_nonstatic_member_init;" +
		"cxx_nullptr;cxx_override;cxx_range_for;cxx_raw_string_literals;cxx_reference_qualified_functions;" +
		"cxx_right_angle_brackets;cxx_rvalue_references;cxx_sizeof_member;cxx_static_assert;" +
		"cxx_strong_enums;cxx_thread_local;cxx_trailing_return_types;cxx_unicode_literals;" +
		"cxx_uniform_initialization;cxx_unrestricted_unions;cxx_user_literals;cxx_variadic_macros;" +
		"cxx_variadic_templates"
	cxx14Features = "cxx_aggregate_default_initializers;cxx_attribute_deprecated;cxx_binary_literals;" +
		"cxx_contextual_conversions;cxx_decltype_auto;cxx_digit_separators;cxx_generic_lambdas;" +
		"cxx_lambda_init_captures;cxx_relaxed_constexpr;cxx_return_type_deduction;cxx_variable_templates"
)

// knownFeatures returns a CMAKE_<LANG>_KNOWN_FEATURES property, or "".
func knownFeatures(property string) string {
	switch property {
	case "CMAKE_C_KNOWN_FEATURES":
		return "c_std_90;c_std_99;c_std_11;c_std_17;c_std_23;" + c90Features + ";" + c99Features + ";" + c11Features
	case "CMAKE_CXX_KNOWN_FEATURES":
		return "cxx_std_98;cxx_std_11;cxx_std_14;cxx_std_17;cxx_std_20;cxx_std_23;cxx_std_26;" +
			cxx98Features + ";" + cxx11Features + ";" + cxx14Features
	case "CMAKE_CUDA_KNOWN_FEATURES":
		return "cuda_std_03;cuda_std_11;cuda_std_14;cuda_std_17;cuda_std_20;cuda_std_23;cuda_std_26"
	case "CMAKE_HIP_KNOWN_FEATURES":
		return "hip_std_98;hip_std_11;hip_std_14;hip_std_17;hip_std_20;hip_std_23;hip_std_26"
	case "CMAKE_C90_KNOWN_FEATURES":
		return c90Features
	case "CMAKE_C99_KNOWN_FEATURES":
		return c99Features
	case "CMAKE_C11_KNOWN_FEATURES":
		return c11Features
	case "CMAKE_CXX98_KNOWN_FEATURES":
		return cxx98Features
	case "CMAKE_CXX11_KNOWN_FEATURES":
		return cxx11Features
	case "CMAKE_CXX14_KNOWN_FEATURES":
		return cxx14Features
	}
	return ""
}
