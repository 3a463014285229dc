# libedit is linked statically where it can be, so that the other modes do not wait for it to load.
find_path(LIBEDIT_INCLUDE_DIR histedit.h REQUIRED)
set(archives)
foreach(name edit tinfo bsd md)
  find_library(LIBEDIT_ARCHIVE_${name} lib${name}.a)
  list(APPEND archives ${LIBEDIT_ARCHIVE_${name}})
endforeach()
if(archives MATCHES NOTFOUND)
  find_library(LIBEDIT_SHARED edit REQUIRED)
  set(archives ${LIBEDIT_SHARED})
endif()

whilec_layer(ide USES driver format glossary LINKS ${archives})
target_include_directories(whilec_ide SYSTEM PRIVATE ${LIBEDIT_INCLUDE_DIR})
