# Compiles a target's sources one folder at a time. Most of the time of a build, and of clang-tidy, otherwise
# goes into reading the standard library again for each file. So names that are private to a file must differ
# within its folder. -DCLIQUIFY_UNITY=OFF gives quicker rebuilds of single files.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CLIQUIFY_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources EXCLUDE REGEX "/(vector_loops|main|huge_pages)\\.cpp$")
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
