// SPDX-License-Identifier: GPL-2.0
/*
 * The frames are mapped as bare page frame numbers (VM_PFNMAP). So nobody can pin one, as O_DIRECT
 * would, and go on using it after the pager has given it to another page. A page is mapped and
 * unmapped only under the client's lock, so the page tables always agree with the pager.
 */
#include <linux/mm.h>
#include <linux/pagemap.h>

#include "lib/quota.h"
#include "mapping.h"

/*
 * Under V4MEM_PAGER_FORKS, a process that has the pager mapped. It is the vm_private_data of each
 * of its areas. That is NULL for any other pager, and an ERR_PTR() if a fork found no memory.
 */
struct mapping_user {
	struct list_head link;
	const struct mm_struct *mm;
	struct paged_space *space;
	unsigned long areas;
};

static struct mapping *mapping_of(const struct vm_area_struct *vma)
{
	return container_of(vma->vm_file->f_mapping, struct mapping, areas);
}

/* In every process, whichever space it has. One that had another page there only faults again. */
static void unmap_page(struct page_mapper *mapper, u64 page)
{
	struct mapping *mapping = container_of(mapper, struct mapping, mapper);

	if (page <= ULONG_MAX)
		unmap_mapping_pages(&mapping->areas, page, 1, true);
}

static int touch(const struct vm_area_struct *vma, pgoff_t page, bool write,
		 struct translation *translation)
{
	struct pager *pager = mapping_of(vma)->client->pager;
	const struct mapping_user *user = vma->vm_private_data;
	int err = PTR_ERR_OR_ZERO(user);

	if (!err)
		err = mapped_touch(pager, user ? user->space : pager->space, page, write, translation);
	if (err && err != -EINTR)
		pager->last_failure = err;
	return err;
}

static vm_fault_t map_page(const struct vm_fault *vmf, struct translation translation)
{
	vm_flags_t flags = vmf->vma->vm_flags;

	if (translation.rights == RIGHTS_NONE)
		return VM_FAULT_NOPAGE;
	if (translation.rights == RIGHTS_TO_READ)
		flags &= ~VM_WRITE;
	/* Another thread may use the entry at once, and must then see the frame's new bytes. */
	smp_wmb();
	return vmf_insert_pfn_prot(vmf->vma, vmf->address, page_to_pfn(virt_to_page(translation.bytes)),
				   vm_get_page_prot(flags));
}

static vm_fault_t serve_fault(const struct vm_fault *vmf, bool is_mapped_already)
{
	struct mapping *mapping = mapping_of(vmf->vma);
	struct translation translation;
	vm_fault_t result = VM_FAULT_SIGBUS;

	if (swap_token_lock(&mapping->token, mapping->client))
		return VM_FAULT_SIGBUS;
	if (!touch(vmf->vma, vmf->pgoff, vmf->flags & FAULT_FLAG_WRITE, &translation)) {
		if (is_mapped_already)
			unmap_page(&mapping->mapper, vmf->pgoff);
		result = map_page(vmf, translation);
	}
	swap_token_unlock(&mapping->token, mapping->client);
	return result;
}

static vm_fault_t mapping_fault(struct vm_fault *vmf)
{
	return serve_fault(vmf, false);
}

/*
 * A store to a page that is mapped for reading. Linux would make the entry writable after this
 * returns, when the page may have been evicted and loaded again without M. So it is replaced here.
 */
static vm_fault_t mapping_first_store(struct vm_fault *vmf)
{
	return serve_fault(vmf, true);
}

/* For a debugger, up to the end of the page. It counts as a reference. */
static int mapping_access(struct vm_area_struct *vma, unsigned long address, void *buffer, int size,
			  int write)
{
	struct client *client = mapping_of(vma)->client;
	unsigned long offset = offset_in_page(address);
	struct translation translation;
	int err;

	if (write && !(vma->vm_flags & VM_MAYWRITE))
		return -EACCES;
	if (client_lock(client))
		return -EINTR;
	size = min_t(unsigned long, size, PAGE_SIZE - offset);
	err = touch(vma, linear_page_index(vma, address), write, &translation);
	if (!err && write)
		memcpy(translation.bytes + offset, buffer, size);
	else if (!err)
		memcpy(buffer, translation.bytes + offset, size);
	client_unlock(client);
	return err ? err : size;
}

/* A process's first area gives it a space, which shares every page of @parent. */
static struct mapping_user *get_user_of(struct mapping *mapping, const struct mm_struct *mm,
					const struct paged_space *parent)
	__must_hold(&mapping->client->lock)
{
	struct pager *pager = mapping->client->pager;
	struct mapping_user *user;
	struct paged_space *space;

	list_for_each_entry(user, &mapping->users, link) {
		if (user->mm == mm) {
			user->areas++;
			return user;
		}
	}
	space = mapped_fork(pager, parent);
	if (IS_ERR(space))
		return ERR_CAST(space);
	user = quota_alloc(sizeof(*user));
	if (!user) {
		space_drop(pager, space->number);
		return ERR_PTR(-ENOMEM);
	}
	*user = (struct mapping_user){ .mm = mm, .space = space, .areas = 1 };
	list_add(&user->link, &mapping->users);
	return user;
}

static void put_user_of(struct mapping *mapping, struct mapping_user *user)
	__must_hold(&mapping->client->lock)
{
	if (--user->areas)
		return;
	space_drop(mapping->client->pager, user->space->number);
	list_del(&user->link);
	quota_free(user, sizeof(*user));
}

/*
 * An area has been split, moved, or copied by fork. In a fork, Linux copies its entries only after
 * this, and the parent cannot fault meanwhile. So the child has the bytes of one moment.
 */
static void mapping_area_open(struct vm_area_struct *vma)
{
	const struct mapping_user *original = vma->vm_private_data;
	struct mapping *mapping = mapping_of(vma);

	mutex_lock(&mapping->client->lock);
	mapping->client->mapped_areas++;
	if (!IS_ERR_OR_NULL(original))
		vma->vm_private_data = get_user_of(mapping, vma->vm_mm, original->space);
	client_unlock(mapping->client);
}

static void mapping_area_close(struct vm_area_struct *vma)
{
	struct mapping_user *user = vma->vm_private_data;
	struct mapping *mapping = mapping_of(vma);

	mutex_lock(&mapping->client->lock);
	if (!IS_ERR_OR_NULL(user))
		put_user_of(mapping, user);
	mapping->client->mapped_areas--;
	client_unlock(mapping->client);
}

static const struct vm_operations_struct mapping_ops = {
	.open = mapping_area_open,
	.close = mapping_area_close,
	.fault = mapping_fault,
	.pfn_mkwrite = mapping_first_store,
	.access = mapping_access,
};

static int add_first_area(struct mapping *mapping, struct vm_area_struct *vma)
	__must_hold(&mapping->client->lock)
{
	struct pager *pager = mapping->client->pager;
	struct mapping_user *user = NULL;

	if (!pager || !is_mappable(pager))
		return -ENODEV;
	if (pager->settings.flags & V4MEM_PAGER_FORKS)
		user = get_user_of(mapping, vma->vm_mm, pager->space);
	if (IS_ERR(user))
		return -ENOMEM;
	pager->tlb.mapper = &mapping->mapper;
	mapping->client->mapped_areas++;
	vma->vm_private_data = user;
	vma->vm_ops = &mapping_ops;
	vm_flags_mod(vma, VM_PFNMAP | VM_IO | VM_DONTEXPAND | VM_DONTDUMP, VM_MAYEXEC);
	return 0;
}

/**
 * mapping_mmap() - map a pager's pages
 * @file: has been given to mapping_open()
 * @vma: the new area
 *
 * Code cannot run there, as its own pages would be among those that one instruction needs.
 *
 * Return: 0; -EINVAL unless it is shared; -EPERM for code; -ENODEV if the file has no pager that
 * can be mapped; -ENOMEM; or -EINTR.
 */
int mapping_mmap(struct file *file, struct vm_area_struct *vma)
{
	struct mapping *mapping = container_of(file->f_mapping, struct mapping, areas);
	int err;

	if (!(vma->vm_flags & VM_MAYSHARE))
		return -EINVAL;
	if (vma->vm_flags & VM_EXEC)
		return -EPERM;
	/* There the kernel and the program would not see each other's stores to a frame. */
	if (IS_ENABLED(CONFIG_ARCH_HAS_CPU_CACHE_ALIASING))
		return -ENODEV;
	if (client_lock(mapping->client))
		return -EINTR;
	err = add_first_area(mapping, vma);
	client_unlock(mapping->client);
	return err;
}

/**
 * mapping_open() - set up the mapping of a file that is being opened
 * @mapping: it must last as long as the file
 * @client: the file's
 * @file: the file
 *
 * The file gets an address_space of its own. With the device's, pagers would unmap each other's pages.
 */
void mapping_open(struct mapping *mapping, struct client *client, struct file *file)
{
	address_space_init_once(&mapping->areas);
	mapping->areas.host = file_inode(file);
	mapping->areas.a_ops = &empty_aops;
	mapping->mapper.unmap = unmap_page;
	mapping->client = client;
	INIT_LIST_HEAD(&mapping->users);
	swap_token_init(&mapping->token);
	file->f_mapping = &mapping->areas;
}
