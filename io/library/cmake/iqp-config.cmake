# find_package(iqp) gives iqp::iqp: the shared library, or with iqp_USE_STATIC_LIBS the archive.
if(TARGET iqp::iqp)
    return()
endif()

# Paths are relative, so that the installed tree can be moved; and real, as /lib may be a link.
get_filename_component(_iqp_lib "${CMAKE_CURRENT_LIST_DIR}/../.." REALPATH)
get_filename_component(_iqp_include "${_iqp_lib}/@INCLUDEDIR@" ABSOLUTE)

if(iqp_USE_STATIC_LIBS)
    string(REPLACE " " ";" _iqp_needs "@LIBS@")
    add_library(iqp::iqp STATIC IMPORTED)
    set_target_properties(iqp::iqp PROPERTIES
        IMPORTED_LOCATION "${_iqp_lib}/libiqp.a"
        INTERFACE_LINK_LIBRARIES "${_iqp_needs}")
else()
    add_library(iqp::iqp SHARED IMPORTED)
    set_target_properties(iqp::iqp PROPERTIES
        IMPORTED_LOCATION "${_iqp_lib}/libiqp.so.@VERSION@"
        IMPORTED_SONAME "@SONAME@")
endif()
set_target_properties(iqp::iqp PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${_iqp_include}")

unset(_iqp_lib)
unset(_iqp_include)
unset(_iqp_needs)
