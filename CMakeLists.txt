cmake_minimum_required(VERSION 3.16)
project(causet LANGUAGES CXX)

option(CAUSET_CORE_TESTS "Build core/'s own tests (needs doctest)" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
find_package(Threads REQUIRED)

# No -march: kernels name their instruction sets in the source (core/simd/target.hpp), so one build serves a
# cluster of mixed processors. No contraction: a fused multiply-add could change a causal relation.
add_compile_options(-Wall -Wextra -ffp-contract=off)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/core/(tests|mpi|opencl)/")

# Most of a file's compile time goes into headers, so files are compiled in batches, and their file-local names must
# differ. Kernels stay apart: each has its own scalar, avx2, avx512 and neon namespaces.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 12)
foreach(source IN LISTS core_sources)
  file(STRINGS ${source} is_kernel REGEX "CAUSET_BEGIN_")
  if(is_kernel)
    set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endif()
endforeach()

add_library(causet_core STATIC ${core_sources})
target_include_directories(causet_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(causet_core PUBLIC Threads::Threads)

function(causet_addon name)
  add_library(${name} SHARED ${ARGN} ${CMAKE_JS_SRC})
  set_target_properties(${name} PROPERTIES PREFIX "" SUFFIX ".node")
  target_include_directories(${name} SYSTEM PRIVATE ${CMAKE_JS_INC})
  target_compile_definitions(${name} PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS
    NODE_ADDON_API_CPP_EXCEPTIONS_ALL NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
  target_link_libraries(${name} PRIVATE causet_core ${CMAKE_JS_LIB})
endfunction()

if(CMAKE_JS_VERSION)
  file(GLOB binding_sources CONFIGURE_DEPENDS native/*.cpp)
  causet_addon(causet ${binding_sources})
endif()

# The optional back ends, each an addon of its own, so that the main one needs none of their libraries.
file(GLOB back_ends CONFIGURE_DEPENDS cmake/*.cmake)
foreach(back_end IN LISTS back_ends)
  include(${back_end})
endforeach()

if(CAUSET_CORE_TESTS)
  file(GLOB test_sources CONFIGURE_DEPENDS core/tests/*.cpp)
  set_source_files_properties(core/tests/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
  add_executable(core_tests ${test_sources})
  target_link_libraries(core_tests PRIVATE causet_core)
endif()
