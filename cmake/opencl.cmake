# The OpenCL addon, built only where OpenCL's headers and loader are found.
if(NOT CMAKE_JS_VERSION)
  return()
endif()

# Forget an installation that has been removed.
foreach(cached OpenCL_INCLUDE_DIR OpenCL_LIBRARY)
  if(${cached} AND NOT EXISTS "${${cached}}")
    unset(${cached} CACHE)
  endif()
endforeach()
find_package(OpenCL QUIET)

if(NOT OpenCL_FOUND)
  # An addon from an earlier build would fall behind the sources.
  file(REMOVE ${PROJECT_BINARY_DIR}/Release/causet_opencl.node)
  # Each build dates this file, so the next one configures again and finds an OpenCL installed meanwhile.
  set(opencl_stamp ${PROJECT_BINARY_DIR}/opencl-absent)
  file(TOUCH ${opencl_stamp})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${opencl_stamp})
  add_custom_target(opencl_absent ALL COMMAND ${CMAKE_COMMAND} -E touch ${opencl_stamp})
  return()
endif()

# The driver compiles the kernels at run time, from text held in the addon.
set(opencl_generated ${PROJECT_BINARY_DIR}/opencl)
foreach(program count link)
  set(program_path ${PROJECT_SOURCE_DIR}/core/opencl/${program}.cl)
  file(READ ${program_path} program_text)
  file(WRITE ${opencl_generated}/${program}.new "R\"cl(${program_text})cl\"\n")
  configure_file(${opencl_generated}/${program}.new ${opencl_generated}/${program}.cl.inc COPYONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${program_path})
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${OpenCL_LIBRARY})

file(GLOB opencl_sources CONFIGURE_DEPENDS core/opencl/*.cpp native/opencl/*.cpp)
causet_addon(causet_opencl ${opencl_sources} native/background.cpp)
target_include_directories(causet_opencl PRIVATE ${opencl_generated})
target_link_libraries(causet_opencl PRIVATE OpenCL::OpenCL)
